"""The tables of a tender, and what should be said beside its best volumes."""

from collections.abc import Sequence

from solver.analysis.studies.tender import TenderAnswer
from solver.analysis.tender.search import QUARTERS, largest_volumes
from solver.data.export import Cell, Column, Table
from solver.model.equations import weekly
from solver.operations import delivery_plan
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.text import in_sentence, number, short_number, tr
from solver.units import MWH, PER_CENT

# The grid's part in a saving is pointed out if it is above this share.
_NOTABLE_SHARE = 0.2
# A contract for this share of the demand is all that the plant can use.
_NEARLY_ALL = 0.9


def caveats(best: Scenario, share_due_to_grid: float) -> list[str]:
    """Return what should be said beside the volumes of the scenario `best`."""
    sentences = []
    if share_due_to_grid > _NOTABLE_SHARE:
        sentences.append(
            tr(
                "About {share} % of that saving is not real: today's volumes lie between steps of "
                "{step} MWh. A finer grid step gives a truer figure.",
                share=number(PER_CENT.from_base(share_due_to_grid)),
                step=short_number(best.grid_step_mwh),
            )
        )
    sentences += [_all_or_nothing(best, fuel) for fuel in best.fuels]
    sentences.append(_spot_assumption(best))
    return [sentence for sentence in sentences if sentence]


def volume_table(today: Scenario, answer: TenderAnswer) -> Table:
    """Return the best volumes beside today's, for each fuel that is on offer."""
    columns = [
        Column(tr("Fuel")),
        *(Column(tr("Q{number}", number=index + 1), "MWh") for index in range(QUARTERS)),
        Column(tr("Total"), "MWh"),
        Column(tr("Of the demand"), "%"),
    ]
    best = answer.signed(today)
    rows = []
    for index, most in enumerate(largest_volumes(today)):
        if most.any():
            rows.append(_volume_row(tr("Best"), best, index))
            rows.append(_volume_row(tr("Today"), today, index))
    return Table(tr("Volumes by quarter"), columns, rows)


def cost_table(scenario: Scenario, answer: TenderAnswer) -> Table:
    """Return the year's cost against the share of the demand under contract."""
    columns = [
        Column(tr("Of the demand"), "%"),
        Column(tr("Expected"), scenario.money),
        Column(tr("Worst 5 %"), scenario.money),
    ]
    rows = [[PER_CENT.from_base(plan.share), plan.expected, plan.worst] for plan in answer.curve]
    return Table(tr("The year's cost"), columns, rows)


def band_table(scenario: Scenario, answer: TenderAnswer) -> Table:
    """Return the most to pay for each band, for each fuel that the best plan signs for."""
    unit = MWH.price_unit(scenario.money)
    columns = [Column(tr("Band"), "± %")]
    bands: set[float] = set()
    for index, worths in answer.band_worths.items():
        columns.append(Column(scenario.fuels[index].name, unit.name, 1))
        bands.update(worths)
    rows = [
        [PER_CENT.from_base(band), *(worths.get(band) for worths in answer.band_worths.values())]
        for band in sorted(bands)
    ]
    return Table(tr("What a wider band is worth"), columns, rows)


def _volume_row(label: str, plan: Scenario, index: int) -> Sequence[Cell]:
    fuel = plan.fuels[index]
    by_quarter = weekly(fuel.contract_mwh).reshape(QUARTERS, -1).sum(axis=1)
    total = float(by_quarter.sum())
    share = float(PER_CENT.from_base(delivery_plan.share_of_demand(plan, total)))
    return [f"{label}: {fuel.name}", *by_quarter.tolist(), total, share]


def _all_or_nothing(best: Scenario, fuel: Fuel) -> str:
    """Say so if the prices alone, and no weighing of risk, decide a fuel's volume."""
    if not (weekly(fuel.contract_price) > 0).any():
        return ""
    name = in_sentence(fuel.name)
    share = delivery_plan.share_of_demand(best, delivery_plan.yearly(fuel.contract_mwh))
    if not share:
        return tr("Sign for no {fuel}: with these prices no quarter gains by it.", fuel=name)
    if fuel.is_free_to_refuse:
        return tr(
            "Refusing {fuel} costs nothing on these terms, so a larger contract is never worse.",
            fuel=name,
        )
    if share >= _NEARLY_ALL:
        return tr(
            "With these prices the contract for {fuel} beats the spot market, so the answer is "
            "all that the plant can use of it.",
            fuel=name,
        )
    if not (fuel.price_slope or fuel.cold_premium or best.tight_market):
        return tr(
            "The spot price of {fuel} never rises with volume or cold, so each quarter is all "
            "or nothing: the cheaper price wins.",
            fuel=name,
        )
    return ""


def _spot_assumption(scenario: Scenario) -> str:
    """Say what the answer takes for granted about the spot market."""
    known = tr(
        "This assumes that the year's spot prices are known, so a contract earns nothing as "
        "insurance against a dear year."
    )
    if scenario.has_delivery_stops:
        return f"{known} {tr('A delivery stop hits contracts and spot fuel alike.')}"
    if scenario.tight_market:
        return f"{known} {tr('Only the spells of a tight market are a risk.')}"
    return f"{known} {tr('Spot fuel never runs out; add a tight market under Plant, Risks.')}"
