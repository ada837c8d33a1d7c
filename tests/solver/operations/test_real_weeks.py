"""Dated exceptions and week 53: the advice, the coming weeks, the log and the command."""

import datetime
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver import cli
from solver.calendar import Week
from solver.operations.dated_exceptions import DatedException, DeliveryLimit
from solver.operations.given import Given, known_stock
from solver.operations.inputs import Stock, Temperature, WeekInputs
from solver.operations.log.entries import Log
from solver.operations.order.coming_weeks import coming_weeks
from solver.operations.order.real_weeks import solution_for
from solver.operations.order.run_out import run_out_day
from solver.operations.order.sheet import order_sheet
from solver.operations.plant import Plant
from solver.operations.recording import recorded
from solver.reports.coming_words import marked_weeks
from solver.reports.risk_words import why_reserve_burns
from solver.scenario.parsing import changed
from tests.support.oracle import Oracle
from tests.support.strategies import scenarios

WEEK_50, WEEK_51, WEEK_52, WEEK_53, WEEK_1, WEEK_2 = (
    Week.numbered(50, 2026) + count for count in range(6)
)
CHRISTMAS = tuple(DatedException(week=week, deliveries="none") for week in (WEEK_52, WEEK_53))


@pytest.fixture(scope="module")
def steady(thesis):
    """A plant that burns 1,000 MWh every week, and holds no more than it must."""
    changes = {
        ("demand", "at_zero_c_mwh"): 1000,
        ("demand", "per_degree_mwh"): 0,
        ("yard_capacity_mwh",): 5000,
        ("grid_step_mwh",): 100,
        ("year_end",): "repeat",
        ("fuels",): [{"name": "Chips", "price": 300, "load_mwh": 100}],
    }
    return changed(thesis, changes)


def sheet_for(scenario, week, stock, exceptions=(), log=None, celsius=0):
    inputs = WeekInputs(
        week=week,
        stock=tuple(Stock(mwh=mwh) for mwh in stock),
        temperature=Temperature(celsius=celsius),
    )
    plant = Plant(scenario=scenario, exceptions=exceptions, log=log)
    return order_sheet(solver.solve(scenario), plant, inputs)


def ordered(*arguments, **more):
    return sum(line.mwh for line in sheet_for(*arguments, **more).lines)


def oracle_cost_to_go(scenario, first, marks):
    """Back up through the real weeks by brute force, each with a scenario of its own."""
    oracle = Oracle(scenario)
    weeks = first.until(max(*marks, WEEK_53) + 1)
    cost_to_go = oracle.cost_to_go[min(weeks[-1].number, 52)]
    for week in reversed(weeks[1:]):
        number = min(week.number, 52)
        data = scenario.to_dict()
        for table, name in [(data["demand"], "boiler_max_mwh")] + [
            (fuel, "max_order_mwh") for fuel in data["fuels"]
        ]:
            by_week = table.get(name)
            if week.number == 53 and isinstance(by_week, list) and len(by_week) == 52:
                table[name] = max(by_week[0], by_week[-1])
        for fuel in data["fuels"]:
            if week.number == 53:
                fuel["contract_mwh"] = 0
            if marks.get(week) == "none":
                fuel["max_order_mwh"] = 0
        if marks.get(week) == "boiler":
            data["demand"]["boiler_max_mwh"] = 0
        cost_to_go = oracle.on_terms(solver.parse_scenario(data)).backed_up(number, cost_to_go)
        if week.number == 53:
            cost_to_go = cost_to_go * np.exp(-scenario.interest_rate / 52)
        if week.number == 1:
            cost_to_go = (cost_to_go - cost_to_go[:, :1]) * np.exp(-scenario.interest_rate)
    return oracle, cost_to_go


@settings(max_examples=25)
@given(
    scenarios(["repeat"], ["classes"]),
    st.dictionaries(
        st.sampled_from([WEEK_51, WEEK_52, WEEK_53, WEEK_1, WEEK_2]),
        st.sampled_from(["none", "boiler"]),
        min_size=1,
    ),
)
def test_the_real_weeks_match_the_oracle(scenario, marks):
    # At a low rate the oracle can need hundreds of years to converge.
    scenario = changed(scenario, {("interest_rate",): 0.9})
    exceptions = tuple(
        DatedException(week=week, deliveries="none")
        if mark == "none"
        else DatedException(week=week, is_boiler_down=True)
        for week, mark in sorted(marks.items())
    )
    plant = Plant(scenario=scenario, exceptions=exceptions)
    dated = solution_for(solver.solve(scenario), plant, WEEK_50)
    oracle, expected = oracle_cost_to_go(scenario, WEEK_50, marks)
    by_class = dated.cost_to_go[WEEK_50.stage][:, dated.arrays.class_weather_state]
    tolerance = 1e-9 * oracle.largest_cost + 1e-6
    np.testing.assert_allclose(by_class.reshape(expected.shape), expected, atol=tolerance)


def test_the_advice_stocks_up_for_christmas_and_only_in_that_year(steady):
    assert ordered(steady, WEEK_51, [1000]) == 1000
    assert ordered(steady, WEEK_51, [1000], CHRISTMAS) == 3000
    assert ordered(steady, WEEK_52, [3000], CHRISTMAS) == 0
    assert ordered(steady, WEEK_1, [1000], CHRISTMAS) == 1000
    assert ordered(steady, Week.numbered(51, 2027), [1000], CHRISTMAS) == 1000


@pytest.mark.parametrize("is_dated", [True, False])
def test_closing_week_52_leaves_week_53_open(steady, is_dated):
    exceptions = CHRISTMAS[:1] if is_dated else ()
    if not is_dated:
        steady = changed(steady, {("fuels", 0, "max_order_mwh"): [5000] * 51 + [0]})
    assert ordered(steady, WEEK_51, [1000], exceptions) == 2000
    assert ordered(steady, WEEK_52, [2000], exceptions) == 0
    sheet = sheet_for(steady, WEEK_53, [1000], exceptions)
    assert (sheet.outcome.order, sheet.outcome.chance_of_reserve_next_week) == ([1000], 0)


def test_fewer_deliveries_are_made_up_for_beforehand(steady):
    marks = (fewer(WEEK_52, _1=400),)
    assert ordered(steady, WEEK_51, [1000], marks) == 1600
    assert ordered(steady, WEEK_52, [1000], marks) == 400


def test_no_wood_is_ordered_for_a_week_when_the_boiler_is_down(steady):
    down = (DatedException(week=WEEK_52, is_boiler_down=True),)
    before = sheet_for(steady, WEEK_51, [1000], down)
    assert (before.lines, before.outcome.chance_of_reserve_next_week) == ([], 1)
    during = sheet_for(steady, WEEK_52, [500], down).outcome
    assert (during.burn, during.reserve, during.order) == ([0], 1000, [500])
    assert during.weeks_of_cover == 1
    (remark,) = marked_weeks(steady, coming_weeks(before, down))
    assert remark.text == "The boiler is down in week 52, which takes about 1,000 MWh of oil."


def test_the_likely_orders_follow_the_marks(steady):
    coming = coming_weeks(sheet_for(steady, WEEK_50, [1000], CHRISTMAS), CHRISTMAS)
    assert coming.likely_orders == [
        (WEEK_51, [30], [30]),
        (WEEK_52, [0], [0]),
        (WEEK_53, [0], [0]),
        (WEEK_1, [10], [10]),
    ]
    (christmas,) = coming.delivery_breaks
    assert christmas.weeks == (WEEK_52, WEEK_53, (0, 0, 0))
    assert christmas.stock_needed == (3000, WEEK_1, 3000, 3000)


def fewer(week, **mwh_by_fuel_id):
    limits = (DeliveryLimit(fuel_id=key[1:], mwh=mwh) for key, mwh in mwh_by_fuel_id.items())
    return DatedException(week=week, deliveries="fewer", limits=tuple(limits))


@pytest.mark.parametrize(
    ("exceptions", "needed"),
    [
        (CHRISTMAS, (3000, WEEK_1)),
        # What comes in the break's last week is too late for the weeks before.
        ((*CHRISTMAS, fewer(WEEK_1, _2=0)), (3000, WEEK_1)),
        # Any amount of bark gives only 40 % of the heat.
        ((fewer(WEEK_52, _1=0), fewer(WEEK_53, _1=0)), (1800, WEEK_1)),
        ((fewer(WEEK_52, _1=300, _2=200),), (1500, WEEK_53)),
        ((fewer(WEEK_52, _2=0),), None),
    ],
)
def test_a_break_takes_the_largest_shortfall_that_the_mix_allows(steady, exceptions, needed):
    bark = {"name": "Bark", "price": 250, "max_share": 0.4}
    scenario = changed(steady, {("fuels",): [*steady.to_dict()["fuels"], bark]})
    sheet = sheet_for(scenario, WEEK_50, [1000, 400], exceptions)
    found = coming_weeks(sheet, exceptions).delivery_breaks[0].stock_needed
    assert (found and (found.total, found.through)) == needed


def test_a_break_is_told_with_what_keeps_the_stock_from_covering_it(steady):
    bark = {"name": "Bark", "price": 250, "max_share": 0.4}
    scenario = changed(steady, {("fuels",): [*steady.to_dict()["fuels"], bark]})

    def told(scenario, stock):
        coming = coming_weeks(sheet_for(scenario, WEEK_52, stock, CHRISTMAS), CHRISTMAS)
        return marked_weeks(scenario, coming)[0].text

    assert "Of the 4,200 MWh there will be, only 2,000 can be burned" in told(
        scenario, [1200, 3000]
    )
    assert "There will be about 1,500 MWh. Expect about 1,500" in told(scenario, [1000, 500])
    small_boiler = changed(scenario, {("demand", "boiler_max_mwh"): 900})
    assert "Most of that is cold beyond the boiler's limit" in told(small_boiler, [3000, 0])


def test_a_break_that_reaches_out_of_view_is_named_whole_and_not_weighed(steady):
    closed = tuple(DatedException(week=WEEK_52 + count, deliveries="none") for count in range(5))
    sheet = sheet_for(steady, Week.numbered(40, 2026), [1000], closed)
    (remark,) = marked_weeks(steady, coming_weeks(sheet, closed))
    assert remark.text.startswith(
        "Nothing is delivered in weeks 52–3. What that takes is told once"
    )


@pytest.mark.parametrize(
    ("changes", "stock", "cause"),
    [
        ({("demand", "boiler_max_mwh"): 900}, [2000, 0], "The boiler is at its limit"),
        ({}, [100, 2000], "The boiler takes no more bark in the mix."),
        ({}, [100, 100], "This week's deliveries are counted on from next week."),
    ],
)
def test_oil_is_put_down_to_its_cause(steady, changes, stock, cause):
    bark = {"name": "Bark", "price": 250, "max_share": 0.4}
    scenario = changed(steady, changes | {("fuels",): [*steady.to_dict()["fuels"], bark]})
    assert why_reserve_burns(sheet_for(scenario, WEEK_50, stock))[0].startswith(cause)


def test_a_full_yard_does_not_make_the_sheet_refuse_a_contract_while_it_buys_spot(steady):
    terms = {"contract_mwh": 650, "contract_price": 280}
    scenario = changed(
        steady, {("yard_capacity_mwh",): 2300} | {("fuels", 0, key): terms[key] for key in terms}
    )
    outcome = sheet_for(scenario, WEEK_51, [1000], CHRISTMAS).outcome
    assert (outcome.call_off, outcome.spot, outcome.contract_penalty) == ([650], [1600], [0])


def test_a_yard_that_is_too_small_for_the_break_is_told_with_the_oil(steady):
    small = changed(steady, {("yard_capacity_mwh",): 2300})
    sheet = sheet_for(small, WEEK_51, [1000], CHRISTMAS)
    assert sheet.outcome.leaving_stock == [2300]
    (remark,) = marked_weeks(small, coming_weeks(sheet, CHRISTMAS))
    assert remark.is_warning
    assert "through week 1, about 3,000 MWh must be in stock on 21 December" in remark.text
    assert "Only 2,300 MWh can be stored. Expect about 700 MWh of oil" in remark.text


def test_next_weeks_real_orders_mostly_fall_within_the_likely_range():
    town = solver.load_scenario("town")
    solution = solver.solve(town)
    plant = Plant(scenario=town)
    sheet = sheet_for(town, WEEK_1, [2500, 600], celsius=-1.4)
    likely = coming_weeks(sheet, ()).likely_orders[0]
    kept = np.array([0.985, 0.955]) ** (12 / 52)
    stock = tuple(Stock(mwh=mwh) for mwh in sheet.outcome.leaving_stock * kept)

    def loads_of_chips(celsius):
        inputs = WeekInputs(week=WEEK_2, stock=stock, temperature=Temperature(celsius=celsius))
        return sum(
            line.loads for line in order_sheet(solution, plant, inputs).lines if not line.fuel
        )

    # After a normal week, about one week in ten is colder than −6 °C, and one milder than 3 °C.
    assert loads_of_chips(-6) == pytest.approx(likely.most[0], abs=1)
    assert loads_of_chips(3) == pytest.approx(likely.fewest[0], abs=1)
    assert likely.most[0] > likely.fewest[0]


@pytest.mark.parametrize(
    ("stock", "exceptions", "day"),
    [
        ([0, 3000], (), "2026-12-14"),
        ([500, 0], (), "2026-12-17"),
        ([2500, 0], (), "2026-12-31"),
        # Chips must give 60 % of the heat, however much bark there is.
        ([1500, 3000], (), "2026-12-31"),
        ([2500, 0], (DatedException(week=WEEK_52, is_boiler_down=True),), "2027-01-07"),
    ],
)
def test_the_stock_lasts_until_the_day_when_what_can_be_burned_runs_out(
    steady, stock, exceptions, day
):
    bark = {"name": "Bark", "price": 250, "max_share": 0.4}
    scenario = changed(steady, {("fuels",): [*steady.to_dict()["fuels"], bark]})
    sheet = sheet_for(scenario, WEEK_51, stock, exceptions)
    assert run_out_day(sheet, exceptions) == datetime.date.fromisoformat(day)


def test_a_closed_week_bears_no_penalty_and_the_log_assumes_no_delivery_in_it(steady):
    contract = {("fuels", 0, "contract_mwh"): 620, ("fuels", 0, "contract_price"): 280}
    scenario = changed(steady, contract)
    before = sheet_for(scenario, WEEK_51, [1000], CHRISTMAS, Log())
    log = Log(entries=(recorded(scenario, before),))
    closed = sheet_for(scenario, WEEK_52, [3000], CHRISTMAS, log)
    assert (before.outcome.call_off, before.carried_out, closed.carried_in) == ([620], [0], [0])
    assert (closed.lines, closed.outcome.contract_penalty, closed.undeliverable) == ([], [0], [620])

    # Weeks 52 and 53 are never logged.
    plant = Plant(scenario=scenario, log=log, exceptions=CHRISTMAS)
    assert known_stock(plant, WEEK_1, Given()) == [Stock(mwh=1020, origin="assumed")]
    down = (*CHRISTMAS[:1], CHRISTMAS[1].but(is_boiler_down=True))
    assert known_stock(plant.but(exceptions=down), WEEK_1, Given())[0].mwh == 2020


def advised(capsys, *options):
    facts = ["--stock", "2500", "600", "--temperature", "0", "--json", "--table", "coming"]
    assert cli.run(["advise", "town", *facts, *options]) == 0
    printed = capsys.readouterr()
    return json.loads(printed.out), printed.err


def test_the_command_takes_each_week_as_the_next_of_its_number(capsys):
    usual, _ = advised(capsys, "--week", "51")
    ahead, _ = advised(capsys, "--week", "51", "--no-deliveries", "52", "53", "--boiler-down", "2")
    assert sum(ahead["order"]) > sum(usual["order"]) + 1000
    (christmas,) = ahead["coming"]["delivery_breaks"]
    assert (christmas["first"], christmas["last"]) == ("2026-12-21", "2026-12-28")
    assert ahead["coming"]["boiler_stops"][0]["first"] == "2027-01-11"
    assert advised(capsys, "--week", "51", "--no-deliveries", "51")[0]["order"] == [0, 0]
    # Week 50 is next December's.
    last_week, _ = advised(capsys, "--week", "51", "--no-deliveries", "50")
    assert last_week["order"] == pytest.approx(usual["order"], abs=1)
    assert (
        "week 53 of 2032 is too far off"
        in advised(capsys, "--week", "1", "--no-deliveries", "53")[1]
    )


def test_the_command_refuses_a_week_that_does_not_exist(capsys):
    facts = ["--stock", "0", "0", "--temperature", "0", "--no-deliveries", "54"]
    assert cli.run(["advise", "town", *facts]) == 1
    assert (
        "--no-deliveries: got 54; allowed: a whole number from 1 to 53" in capsys.readouterr().err
    )
