"""Own units, and the advice in whole loads."""

import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings

import solver
from benchmarks.rehearsal import score
from solver import cli
from solver.calendar import Week
from solver.data.reading.files import read
from solver.model import equations
from solver.model.limits import StockLimits
from solver.operations.accounts.balances import balances
from solver.operations.corrections import Cell, corrected
from solver.operations.given import Given, week_inputs
from solver.operations.inputs import Stock, Temperature, WeekInputs
from solver.operations.log.entries import Log
from solver.operations.order.loads import in_loads
from solver.operations.order.offers import with_offer
from solver.operations.order.sheet import as_logged, order_sheet
from solver.operations.plant import Plant
from solver.operations.recording import recorded
from solver.operations.remainders import carried_in
from solver.reports import sheet_words
from solver.scenario.files import scenario_toml
from solver.scenario.fuel_units import fuel_unit, is_typical
from solver.scenario.parsing import changed
from tests.support import synthetic
from tests.support.driving import ALVBY, RELEASE
from tests.support.limits import assert_within_limits
from tests.support.oracle import in_week
from tests.support.strategies import one_of, scenarios


@pytest.fixture(scope="module")
def smastad():
    return solver.solve(solver.load_scenario(RELEASE / "home" / "scenarios" / "f3efa1139a08.toml"))


@settings(max_examples=40)
@given(
    scenarios(["worthless"], ["classes"]), one_of(1, 20, 45), one_of(85, 700, 4000), one_of(0, 0.2)
)
def test_loads_are_whole_and_keep_every_limit(scenario, week, load, fullness):
    stock = fullness * np.array(StockLimits.of(scenario).most)
    solution = solver.solve(scenario)
    advice = solver.advise(solution, week, stock.tolist(), 0)
    lines, order = in_loads(solution, advice, load), np.zeros(len(stock))
    for line in lines:
        order[line.fuel] += line.mwh
        assert line.loads < 1 or line.loads.is_integer() or line.source == "call_off"
        if line.source == "call_off":
            terms = scenario.fuels[line.fuel].all_contracts[int(line.contract_id)]
            assert line.mwh <= (1 + terms.flex) * in_week(terms.mwh, week) + 1e-5
    assert_within_limits(scenario, week, "normal", order, stock - advice.burn + order)
    assert (
        np.abs(order - advice.order) < [(2 + len(fuel.contracts)) * load for fuel in scenario.fuels]
    ).all()
    assert " 0 loads" not in " ".join(sheet_words.headlines(scenario, lines))


def test_a_contract_on_its_way_is_not_passed_off_as_a_purchase(smastad):
    lines = in_loads(smastad, solver.advise(smastad, 3, [4500, 450], 2), 87.5)
    assert sheet_words.headlines(smastad.scenario, lines)[0] == (
        "Flis: call off 8 loads (700\u00a0MWh) on the contract; buy nothing spot."
    )


def test_a_rigid_contract_is_taken_in_full_and_a_band_in_whole_loads(smastad):
    for flex, mwh in ((0, [700]), (0.2, [680, 765])):
        plant = solver.solve(changed(smastad.scenario, {("fuels", 0, "contract_flex"): flex}))
        line = in_loads(plant, solver.advise(plant, 3, [2300, 450], -4), 85)[0]
        assert (line.source, line.mwh in mwh) == ("call_off", True)


def test_an_accepted_offer_takes_the_place_of_spot_fuel(smastad):
    advice = solver.advise(smastad, 3, [1500, 0], -4)
    taken = with_offer(smastad, advice, 2, 340)
    assert sum(taken.spot) < sum(advice.spot) - 100
    assert taken.leaving_stock[1] == pytest.approx(taken.order[1] + 340)
    lines = in_loads(smastad, taken, 85)
    assert sum(line.mwh for line in lines) == pytest.approx(sum(taken.order), abs=85)


def test_a_typical_tonne_follows_the_water_share(thesis):
    wet = changed(thesis, {("fuels", 0, "water_share"): 0.5}).fuels[0]
    assert fuel_unit(wet, "tonne").size == pytest.approx(2.26)
    assert is_typical(wet, "tonne")


@pytest.fixture
def advise(thesis, tmp_path, capsys):
    factors = {("fuels", 0, "mwh_per_m3"): 0.8, ("fuels", 1, "mwh_per_tonne"): 2.5}
    (path := tmp_path / "plant.toml").write_text(scenario_toml(changed(thesis, factors)))

    def run(*stock):
        status = cli.run(
            ["advise", str(path), "--week=5", "--temperature=0", "--json", "--stock", *stock]
        )
        printed = capsys.readouterr()
        return (None if status else json.loads(printed.out)["stock"]), printed.err

    return run


def test_stock_is_read_in_any_unit_that_has_a_factor(advise):
    assert advise("40000m3", "2500t") == ([32000, 6250], "")
    assert advise("40 000 m³s", "1,500MWh") == ([32000, 1500], "")
    stock, message = advise("100t", "0")
    assert (stock, "needs mwh_per_tonne for Forest fuel" in message) == (None, True)
    assert advise("100kg", "0")[0] is advise("50%", "0")[0] is None


def test_a_point_that_may_mark_thousands_is_never_passed_in_silence(advise):
    for text, mwh in (("2.300m3", None), ("2.300", [2.3, 0])):
        stock, message = advise(text, "0")
        assert (stock, "write 2300 or 2.3" in message) == (mwh, True)


def sheet_for(solution, week, stock, celsius, log=None, truckload=85):
    inputs = WeekInputs(
        week=week,
        stock=[Stock(mwh=mwh) for mwh in stock],
        temperature=Temperature(celsius=celsius),
        truckload=truckload,
    )
    return order_sheet(solution, Plant(scenario=solution.scenario, log=log), inputs)


def test_the_stated_risk_is_that_of_the_sheet(smastad):
    sheet = sheet_for(smastad, Week.numbered(3, 2027), [1500, 0], -4, truckload=400)
    advice, mwh = sheet.advice, sum(line.mwh for line in sheet.lines)
    assert sum(sheet.outcome.leaving_stock) == pytest.approx(1500 - sum(advice.burn) + mwh)
    more_risk = sheet.outcome.chance_of_reserve_next_week - advice.chance_of_reserve_next_week
    assert more_risk * (sum(advice.order) - mwh) > 0


@pytest.fixture(scope="module")
def alvby():
    return solver.solve(solver.load_scenario(ALVBY))


def test_a_take_or_pay_contract_is_called_off_in_full_in_every_week(alvby):
    plan = alvby.scenario.fuels[0].contract_mwh
    normal = equations.normal_temperature(alvby.scenario).round(1)
    for number in range(1, 53):
        sheet = sheet_for(alvby, Week.numbered(number, 2027), [4300, 2300], normal[number - 1])
        call_off = sheet.lines[0]
        assert call_off.mwh == pytest.approx(in_week(plan, number), abs=1e-6), number
        assert call_off.loads % 1 == 0 or call_off.loads % 1 >= 0.1, number
        assert sheet.advice.contract_penalty == sheet.outcome.contract_penalty == [0, 0], number


def test_the_command_lists_the_sheet_and_week_53_has_no_share_of_the_contract(capsys):
    def printed(week, *more):
        facts = ["--stock", "4300", "2300", "--temperature", "-3", *more]
        assert cli.run(["advise", str(ALVBY), "--week", str(week), *facts]) == 0
        return capsys.readouterr().out

    for week, mwh in ((52, 1206.9223), (1, 1360.2616)):
        line = json.loads(printed(week, "--json"))["sheet"][0]
        assert line == {"fuel": "Flis", "source": "call_off", "mwh": mwh, "loads": line["loads"]}
        assert line["loads"] == pytest.approx(mwh / 85, abs=0.01)
    extra = json.loads(printed(53, "--json"))
    assert {line["source"] for line in extra["sheet"]} == {"spot"}
    assert extra["call_off"] == extra["contract_penalty"] == [0, 0]
    assert printed(53).startswith("Week 53 at")


def test_a_small_remainder_is_carried_on_and_settled_in_week_52(alvby):
    log, called = Log(), []
    for number in range(49, 54):
        sheet = sheet_for(alvby, Week.numbered(number, 2026), [3000, 2000], -3, log)
        log = log.with_entry(recorded(alvby.scenario, sheet))
        called.append(sheet.outcome.call_off[0])
        assert sheet.outcome.contract_penalty[0] == pytest.approx(0, abs=0.01)
    # 14 loads are 1,190 MWh. Two remainders of 16.92 make a part load that is worth its truck.
    assert called == pytest.approx([1190, 1223.8446, 1190, 1223.8446, 0])


def test_a_remainder_follows_the_real_order_and_survives_a_missed_week(alvby):
    scenario, first = alvby.scenario, Week.numbered(49, 2026)
    entry = recorded(scenario, sheet_for(alvby, first, [3000, 2000], -3, Log()))

    def carried(logged, week):
        return carried_in(Plant(scenario=scenario, log=Log.of([logged])), week)[0]

    assert carried(entry, first + 2) == pytest.approx(16.9223)
    assert carried(entry, Week.numbered(1, 2027)) == 0
    for ordered, left in ((1206.9223, 0), (1200, 6.9223), (600, 0)):
        other = corrected(scenario, entry, Cell("ordered", "1", "call_off"), ordered)
        assert carried(other, first + 1) == pytest.approx(left)


def made_up_year():
    """Return one rather cold year. From one such year to another the gaps below vary by 0.3 %."""
    anomalies = np.random.default_rng(7).normal(0, 3, 52)
    for week in range(1, 52):
        anomalies[week] = 0.5 * anomalies[week - 1] + np.sqrt(0.75) * anomalies[week]
    weekly = 6 + 10 * np.sin(2 * np.pi * (np.arange(1, 53) / 52 + 0.69)) + anomalies
    daily = [*np.repeat(weekly, 7), weekly[-1]]
    return pd.Series(daily, pd.date_range("2019-01-01", "2019-12-31"), name="Temperature °C")


def rehearsed(scenario):
    weather = read(synthetic.csv(made_up_year()), "temperature", {}).series
    found = score(solver.solve(scenario), weather, (2019, 2019))
    assert found.untaken_mwh == pytest.approx(0, abs=0.01)
    return found


def test_a_year_of_mondays_costs_what_the_policy_does_and_loses_no_contract_volume(alvby):
    found = rehearsed(alvby.scenario)
    assert found.sheet_cost == pytest.approx(found.policy_cost, rel=0.001)
    assert found.smallest_part_load >= 0.1


def test_what_a_small_plants_sheets_cost_above_the_policy_is_due_to_the_size_of_a_load():
    town = solver.load_scenario("town")
    # A delivery stop turns a slightly smaller stock into oil, which is mostly luck in one year.
    in_trucks = rehearsed(changed(town, {("tight_market",): None}))
    in_small_loads = rehearsed(changed(town, {("fuels", 0, "load_mwh"): 1}))
    assert in_small_loads.sheet_cost == pytest.approx(in_small_loads.policy_cost, rel=0.001)
    # In this cold year whole trucks cost 0.28 %, as they cannot reach the top of the band.
    assert in_trucks.sheet_cost == pytest.approx(in_trucks.policy_cost, rel=0.003)
    assert in_trucks.smallest_part_load == 1


def test_a_logged_week_ends_with_the_logs_stock_even_if_the_yard_was_overfilled(alvby):
    scenario, first = alvby.scenario, Week.numbered(49, 2026)
    entry = recorded(scenario, sheet_for(alvby, first, [3000, 2000], -3, Log()))
    flooded = corrected(scenario, entry, Cell("delivered", "1", "call_off"), 20_000)
    plant = Plant(scenario=scenario, log=Log.of([flooded]))
    sheet = order_sheet(alvby, plant, week_inputs(alvby, plant, first + 1, Given()))
    second = recorded(scenario, sheet)
    outcome = as_logged(plant, sheet, second).outcome
    chips = balances(plant.but(log=plant.log.with_entry(second)))[-1].fuels["1"]
    assert chips.opening.mwh > scenario.yard_capacity_mwh
    assert outcome.leaving_stock[0] == pytest.approx(chips.closing.mwh + chips.loss_mwh)
