"""The tables of a tender, what its answer rests on, and what should be said beside it."""

from collections.abc import Sequence

from solver.analysis.studies.tender import Alternatives, TenderAnswer
from solver.analysis.tender.appraisal import Outcome
from solver.analysis.tender.offers import QUARTERS, by_quarter, is_out_of_reach, listed_offers
from solver.data.export import Cell, Column, Table
from solver.model.equations import weekly
from solver.model.schedules import mean_price
from solver.operations import delivery_plan, set_up
from solver.scenario.contract_list import ListedContract, contract_name
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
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
    sentences += [_all_or_nothing(best, index) for index in range(len(best.fuels))]
    sentences += _out_of_reach(best)
    return [sentence for sentence in sentences if sentence]


def assumptions(scenario: Scenario) -> list[str]:
    """Say what an answer takes for granted: the limits on each fuel, stops, and the spot prices."""
    return [
        _supply_limits(scenario),
        _mix_limits(scenario),
        _supply_risk(scenario),
        _price_risk(scenario),
    ]


def terms_assumed(scenario: Scenario) -> list[str]:
    """Say which spot prices the offers are held against, and what suppliers are taken to allow."""
    prices = [
        f"{in_sentence(fuel.name)} "
        f"{fuel_unit(fuel).price_unit(scenario.money).write(mean_price(fuel.price))}"
        for fuel in scenario.fuels
    ]
    sentences = [tr("A small spot order costs on average: {prices}.", prices=", ".join(prices))]
    if any(fuel.price_slope for fuel in scenario.fuels):
        sentences.append(tr("A large one costs more, by the price slope under Plant."))
    sentences.append(
        tr(
            "Suppliers accept any split between the quarters, and a plan may count on refusing "
            "fuel at its penalty."
        )
    )
    return sentences


def sources_of_spread(scenario: Scenario, outcome: Outcome) -> str:
    """Say how much of the difference between a plan's years is due to what."""
    if not scenario.spot_price_spread:
        return tr(
            "All of the spread between years comes from weather and supply, none from prices."
        )
    prices = round(PER_CENT.from_base(outcome.due_to_prices))
    return tr(
        "Of the spread between years, {weather} % comes from weather and supply, and {prices} % "
        "from prices.",
        weather=100 - prices,
        prices=prices,
    )


def plan_name(answer: TenderAnswer, index: int) -> str:
    """Name a plan by its number, and by its place if it is at an end."""
    if index == 0:
        return tr("Plan 1, cheapest")
    if index == len(answer.plans) - 1:
        return tr("Plan {number}, safest", number=index + 1)
    return tr("Plan {number}", number=index + 1)


def offer_table(today: Scenario, answer: TenderAnswer, chosen: int) -> Table:
    """Return each offer's yearly volume in a plan, and its break-even price, in its fuel's unit."""
    per_unit = tr("{currency} per unit", currency=today.money)
    columns = [
        Column(tr("Offer")),
        Column(tr("Unit")),
        Column(tr("Sign for"), tr("units a year")),
        Column(tr("Energy"), "MWh"),
        Column(tr("Price"), per_unit, 1),
        Column(tr("Break-even price"), per_unit, 1),
    ]
    offers = listed_offers(answer.plans[chosen].signed(today))
    rows = []
    for offer, break_even in zip(offers, answer.break_even, strict=True):
        unit = fuel_unit(today.fuels[offer.fuel])
        mwh = delivery_plan.yearly(offer.terms.mwh)
        prices = [
            None if price is None else unit.price_unit().from_base(price)
            for price in (mean_price(offer.terms.price), break_even)
        ]
        rows.append([contract_name(today, offer), unit.name, unit.from_base(mwh), mwh, *prices])
    return Table(tr("The offers"), columns, rows)


def plan_table(scenario: Scenario, answer: TenderAnswer) -> Table:
    """Return the plans from the cheapest to the safest, and today's."""
    columns = [
        Column(tr("Plan")),
        Column(tr("Of the demand"), "%"),
        Column(tr("Expected"), scenario.money),
        Column(tr("Worst 5 %"), scenario.money),
        Column(tr("Spread due to prices"), "%"),
    ]
    named = {plan_name(answer, index): plan.outcome for index, plan in enumerate(answer.plans)}
    rows = [
        [name, PER_CENT.from_base(share), expected, worst, PER_CENT.from_base(due_to_prices)]
        for name, (share, expected, worst, due_to_prices) in (
            *named.items(),
            (tr("Today"), answer.today),
        )
    ]
    return Table(tr("The plans"), columns, rows)


def volume_table(today: Scenario, answer: TenderAnswer, chosen: int) -> Table:
    """Return a plan's volumes beside today's, for each offer."""
    columns = [
        Column(tr("Fuel")),
        *(Column(tr("Q{number}", number=index + 1), "MWh") for index in range(QUARTERS)),
        Column(tr("Total"), "MWh"),
        Column(tr("Of the demand"), "%"),
    ]
    label = tr("Plan {number}", number=chosen + 1) if chosen else tr("Best")
    signed = listed_offers(answer.plans[chosen].signed(today))
    rows = []
    for offer, before in zip(signed, listed_offers(today), strict=True):
        rows.append(_volume_row(label, today, offer))
        # Among several offers for a fuel, most are new, and their empty rows would only be noise.
        if before.terms.has_volume or not today.fuels[offer.fuel].contracts:
            rows.append(_volume_row(tr("Today"), today, before))
    return Table(tr("Volumes by quarter"), columns, rows)


def cost_table(scenario: Scenario, answer: Alternatives) -> Table:
    """Return the year's cost against the share of the demand under contract."""
    columns = [
        Column(tr("Of the demand"), "%"),
        Column(tr("Expected"), scenario.money),
        Column(tr("Worst 5 %"), scenario.money),
    ]
    rows = [[PER_CENT.from_base(plan.share), plan.expected, plan.worst] for plan in answer.curve]
    return Table(tr("The year's cost"), columns, rows)


def band_table(scenario: Scenario, answer: Alternatives) -> Table:
    """Return the most to pay for each band, for each offer that the cheapest plan signs for."""
    unit = MWH.price_unit(scenario.money)
    columns = [Column(tr("Band"), "± %")]
    offers = listed_offers(scenario)
    bands: set[float] = set()
    for index, worths in answer.band_worths.items():
        columns.append(Column(contract_name(scenario, offers[index]), unit.name, 1))
        bands.update(worths)
    rows = [
        [PER_CENT.from_base(band), *(worths.get(band) for worths in answer.band_worths.values())]
        for band in sorted(bands)
    ]
    return Table(tr("What a wider band is worth"), columns, rows)


def _volume_row(label: str, scenario: Scenario, offer: ListedContract) -> Sequence[Cell]:
    quarters = by_quarter(weekly(offer.terms.mwh)).sum(axis=1)
    total = float(quarters.sum())
    share = float(PER_CENT.from_base(delivery_plan.share_of_demand(scenario, total)))
    return [f"{label}: {contract_name(scenario, offer)}", *quarters.tolist(), total, share]


def _all_or_nothing(best: Scenario, index: int) -> str:
    """Say so if the prices alone, and no weighing of risk, decide a fuel's volume."""
    fuel = best.fuels[index]
    offers = [offer.terms for offer in listed_offers(best) if offer.fuel == index]
    if not offers:
        return ""
    name = in_sentence(fuel.name)
    mwh = sum(delivery_plan.yearly(terms.mwh) for terms in offers)
    share = delivery_plan.share_of_demand(best, mwh)
    if not share:
        return tr("Sign for no {fuel}: with these prices no quarter gains by it.", fuel=name)
    if any(terms.is_free_to_refuse and terms.has_volume for terms in offers):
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
    if not (fuel.price_slope or fuel.cold_premium or best.tight_market or best.spot_price_spread):
        return tr(
            "The spot price of {fuel} never rises with volume or cold, so each quarter is all "
            "or nothing: the cheaper price wins.",
            fuel=name,
        )
    return ""


def _out_of_reach(scenario: Scenario) -> list[str]:
    return [
        tr(
            "{offer}: the least volume is more than the plant can take in a year.",
            offer=contract_name(scenario, offer),
        )
        for offer in listed_offers(scenario)
        if is_out_of_reach(scenario, offer)
    ]


def _supply_limits(scenario: Scenario) -> str:
    limits = [
        tr(
            "{amount} of {fuel}",
            amount=fuel_unit(fuel).write(weekly(fuel.max_order_mwh).max()),
            fuel=in_sentence(fuel.name),
        )
        for fuel in scenario.fuels
        if fuel.max_order_mwh is not None
    ]
    if not limits:
        return tr("Any amount of fuel can be delivered in a week.")
    return tr("A week's deliveries are at most {limits}.", limits=", ".join(limits))


def _mix_limits(scenario: Scenario) -> str:
    limits = [
        f"{short_number(PER_CENT.from_base(fuel.max_share))}\u00a0% {in_sentence(fuel.name)}"
        for fuel in scenario.fuels
        if fuel.has_mix_limit
    ]
    if not limits:
        return tr("The boiler takes any mix.")
    return tr("The boiler takes at most {limits}.", limits=", ".join(limits))


def _supply_risk(scenario: Scenario) -> str:
    if not scenario.tight_market:
        return tr("Spot fuel never runs out; add a tight market under Plant, Risks.")
    times = short_number(set_up.stops_a_year(scenario.tight_market), 1)
    if scenario.has_delivery_stops:
        return tr("Delivery stops, {times} a year, hit contracts and spot fuel alike.", times=times)
    return tr("Spells of a tight market, {times} a year, are a risk.", times=times)


def _price_risk(scenario: Scenario) -> str:
    if not scenario.spot_price_spread:
        return tr(
            "This assumes that the year's spot prices are known, so a contract earns nothing as "
            "insurance against a dear year."
        )
    return tr(
        "The year's level of spot prices is uncertain by {spread} %, as a standard deviation.",
        spread=short_number(PER_CENT.from_base(scenario.spot_price_spread)),
    )
