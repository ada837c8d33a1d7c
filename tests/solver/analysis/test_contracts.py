"""Contracts: how an order is split, how a plan is written, and how much to sign for."""

import itertools
import json
import tomllib

import numpy as np
import pytest

import solver
from solver import cli
from solver.analysis import sensitivity
from solver.analysis.budget import Budget
from solver.analysis.sensitivity import yearly_cost
from solver.analysis.tender import alternatives, appraisal, search
from solver.analysis.tender.offers import Offers, listed_offers
from solver.calendar import Week
from solver.model.equations import weekly
from solver.model.limits import expected_wood
from solver.model.purchases import supply_curve
from solver.operations import delivery_plan
from solver.reports import budget, decisions, tender
from solver.scenario.parsing import changed
from tests.support.paths import CASES

FLEXIBLE = CASES / "flexible.toml"


@pytest.fixture(scope="module")
def flexible():
    return solver.load_scenario(FLEXIBLE)


def cheapest(scenario):
    return search.Search(scenario).cheapest()


def with_terms(scenario, **terms):
    return changed(scenario, {("fuels", 0, name): value for name, value in terms.items()})


@pytest.mark.parametrize(
    ("spot", "slope", "order", "call_off", "penalty"),
    [
        (300, 0, 500, 500, 300 * 40),  # below the band, which begins at 800
        (300, 0, 2000, 1200, 0),  # the whole band first
        (200, 0, 2000, 1200, 0),  # a tie goes to the contract
        (180, 0, 2000, 800, 0),  # spot is cheaper than a call-off, but dearer than its penalty
        (150, 0, 2000, 0, 800 * 40),  # refusing and buying spot is cheaper
        (180, 10, 2000, 1000, 0),  # one more MWh spot costs 200 at 1,000 MWh
    ],
)
def test_an_order_is_split_the_cheapest_way(thesis, spot, slope, order, call_off, penalty):
    terms = {"contract_mwh": 1000, "contract_price": 200, "contract_flex": 0.2}
    scenario = with_terms(thesis, **terms, contract_penalty=0.2, price=spot, price_slope=slope)
    found = supply_curve(scenario, scenario.fuels[0], 0).purchase(np.array(order, float))
    assert (found.call_off, found.spot) == pytest.approx((call_off, order - call_off))
    assert (found.call_off_cost, found.penalty) == pytest.approx((200 * call_off, penalty))


def test_advice_and_the_budget_keep_call_off_spot_and_penalty_apart(flexible):
    solution = solver.solve(flexible)
    advice = solver.advise(solution, 15, [85000, 5000], 12)
    assert np.add(advice.call_off, advice.spot) == pytest.approx(advice.order)
    assert advice.contract_penalty[0] == pytest.approx(0.2 * 152 * (5600 - advice.call_off[0]))
    assert advice.contract_penalty[0] > 0

    runs = solver.simulate(solution, runs=50).runs
    table = budget.by_month(flexible, Budget.of(flexible, runs), Week.numbered(1, 2026))
    total = dict(zip((column.heading for column in table.columns), table.rows[-1], strict=True))
    for unit, parts in (("MWh", ()), ("SEK", ("Contract penalty",))):
        summed = sum(total[f"{part}: Forest fuel, {unit}"] for part in ("Call-off", "Spot", *parts))
        assert summed == pytest.approx(total[f"Forest fuel, {unit}"])

    table = decisions.decisions(solution, 1)
    rows = list(itertools.islice(table.rows, 0, None, 97))
    assert len(rows) > 10
    for row in rows:
        cell = dict(zip((column.name for column in table.columns), row, strict=True))
        assert cell["Call-off: By-products"] + cell["Spot: By-products"] == pytest.approx(
            cell["Order: By-products"]
        )


def test_simulate_reports_the_parts_of_its_payments(capsys):
    assert cli.run(["simulate", str(FLEXIBLE), "--runs", "20", "--cover", "2", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    parts = (data[key] for key in ("call_off_payments", "spot_payments", "contract_penalty"))
    oil = 1000 * data["strategies"]["policy"]["reserve_mwh"]
    assert sum(map(sum, parts)) + oil == pytest.approx(data["payments"])


def test_a_plan_by_month_is_delivered_in_its_months_weeks(thesis):
    months = np.array([3100.0, 2800, 3100, 1500, 0, 0, 0, 0, 900, 2000, 3000, 3100])
    volume = delivery_plan.from_months(months)
    assert delivery_plan.by_month(volume) == pytest.approx(months, abs=0.01)
    assert delivery_plan.yearly(volume) == pytest.approx(months.sum(), abs=0.01)
    assert weekly(volume)[:13] == pytest.approx([775] * 4 + [560] * 5 + [775] * 4)
    following = weekly(delivery_plan.following_demand(thesis, 52000))
    assert following.sum() == pytest.approx(52000, abs=0.01)
    assert np.corrcoef(following, expected_wood(thesis))[0, 1] > 0.98


def test_the_command_prints_a_plan_that_no_neighbour_beats(flexible, capsys):
    assert cli.run(["contracts", str(FLEXIBLE)]) == 0
    printed = capsys.readouterr()
    best = solver.parse_scenario(tomllib.loads(printed.out))
    volumes, cost = Offers(best).volumes_today(), yearly_cost(best)
    assert Offers(flexible).signed(volumes) == best
    assert f"Saving: {yearly_cost(flexible) - cost:,.0f} SEK" in printed.err
    for unit, move in itertools.product(np.eye(8).reshape(8, 2, 4), (5000, -5000, 625, -625)):
        neighbour = Offers(best).signed(np.maximum(0, volumes + move * unit))
        assert yearly_cost(neighbour) >= cost * (1 - 1e-9)


def test_with_flat_prices_the_answer_is_all_or_nothing_and_says_so(thesis):
    dear = cheapest(with_terms(thesis, price_slope=0, contract_price=160))
    assert (dear.saving, dear.scenario.fuels[0].has_contract) == (0, False)
    assert "Sign for no forest fuel" in tender.caveats(dear.scenario, 0)[0]
    cheap = cheapest(with_terms(thesis, price_slope=0, contract_price=110))
    assert appraisal.share_under_contract(cheap.scenario) > 0.85
    assert "all that the plant can use" in tender.caveats(cheap.scenario, 0)[0]


def test_nothing_is_signed_for_without_a_price_or_beyond_the_largest_order(thesis):
    with pytest.raises(solver.InputError, match="No fuel has a contract price"):
        cheapest(thesis)
    best = cheapest(with_terms(thesis, contract_price=[99, 0, 0, 99], max_order_mwh=6000))
    assert best.scenario.fuels[0].contract_mwh == (6000, 0, 0, 6000)


def test_the_curve_is_lowest_at_the_best_plan_and_a_wider_band_is_never_worse(thesis):
    best = cheapest(with_terms(thesis, price_slope=2, contract_price=170))
    curve = alternatives.curve(best.scenario)
    low, high = alternatives.nearly_as_good(curve)
    assert curve[0].share == 0 < low <= appraisal.share_under_contract(best.scenario) <= high < 1
    assert min(plan.expected for plan in curve) == pytest.approx(best.cost)
    assert all(plan.worst > plan.expected for plan in curve)

    prices = alternatives.flexibility(best.scenario, listed_offers(best.scenario)[0])
    assert list(prices.values()) == sorted(prices.values())
    assert prices[0.5] > prices[0] == 0
    # At that premium the wider band is no gain, as long as the same volume is called off.
    wider = with_terms(best.scenario, contract_flex=0.2, contract_price=170 + prices[0.2])
    assert yearly_cost(wider) == pytest.approx(best.cost, abs=0.3 * prices[0.2] * 4e5)


def test_sensitivity_moves_a_contracts_price_and_volume(flexible):
    swings = sensitivity.tornado(flexible)
    assert [point.value for point in swings["fuels", 1, "contract_mwh"]] == [2400, 3600]
    low, high = swings["fuels", 0, "contract_price"]
    assert low.cost < yearly_cost(flexible) < high.cost


def test_an_offer_for_some_months_is_signed_for_those_alone(thesis):
    winter = [100, 100] + [0] * 8 + [100, 100]
    best = cheapest(with_terms(thesis, contract_price=winter)).scenario
    assert np.sign(best.fuels[0].contract_mwh).tolist() == np.sign(winter).tolist()
    assert Offers(best).signed(Offers(best).volumes_today()) == best
    with pytest.raises(solver.InputError, match=r"In weeks 10–43 .* a volume but no price"):
        cheapest(with_terms(thesis, contract_price=winter, contract_mwh=5000))


def test_a_contract_that_is_free_to_refuse_stops_at_the_peak_week(thesis):
    best = cheapest(with_terms(thesis, contract_price=150, contract_penalty=0))
    assert Offers(best.scenario).volumes_today().max() <= expected_wood(thesis).max() + 1e-6


def test_changing_one_month_keeps_a_revisions_weeks_empty():
    before = (6000.0,) * 27 + (0.0,) * 3 + (6000.0,) * 22
    months = delivery_plan.by_month(before) * ([2] + [1] * 11)
    after = delivery_plan.from_months(months, before)
    assert (after[27:30], delivery_plan.by_month(after)) == (
        (0, 0, 0),
        pytest.approx(months, abs=0.1),
    )


def test_a_rigid_contract_between_the_grids_steps_is_taken_in_full_in_smooth_weather():
    town = solver.load_scenario("town")
    plant = with_terms(town, contract_mwh=127.5, contract_flex=0, contract_penalty=1)
    solution = solver.solve(plant)
    outlook = solver.simulate(solution, runs=50)
    assert outlook.runs.mean_purchase(plant, 0).penalty.sum() < 1000
    assert solver.compare(solution, outlook).scores["cover_rule"].extra_cost > 0


def test_a_saving_that_is_the_grids_doing_is_pointed_out(thesis):
    # Half a step must be refused, or bought at the dear spot price, each week.
    terms = {"price": 400, "contract_price": 100}
    between = with_terms(thesis, contract_mwh=3000, **terms)
    on_grid = with_terms(thesis, contract_mwh=6000, **terms)
    best = search.Best(on_grid, yearly_cost(on_grid), yearly_cost(between))
    share = alternatives.share_due_to_grid(between, best)
    assert "of that saving is not real" in tender.caveats(best.scenario, share)[0]
    dear = with_terms(thesis, contract_mwh=2000, contract_price=600)
    best = search.Best(thesis, yearly_cost(thesis), yearly_cost(dear))
    share = alternatives.share_due_to_grid(dear, best)
    assert "not real" not in " ".join(tender.caveats(best.scenario, share))
