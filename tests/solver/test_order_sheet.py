"""Own units, and the advice in whole loads."""

import json

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from solver import cli
from solver.model import equations, purchases
from solver.operations import sheet_words
from solver.operations.loads import as_ordered, in_loads
from solver.planning.advice import with_offer
from solver.planning.lookahead import overfill
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed
from solver.scenario.units import measure
from tests.browser.driving import ALVBY, RELEASE
from tests.solver.strategies import one_of, scenarios


@pytest.fixture(scope="module")
def smastad():
    return solver.solve(solver.load_scenario(RELEASE / "home" / "scenarios" / "f3efa1139a08.toml"))


@settings(max_examples=40)
@given(
    scenarios(["worthless"], ["classes"]), one_of(1, 20, 45), one_of(85, 700, 4000), one_of(0, 0.2)
)
def test_loads_are_whole_and_keep_every_limit(scenario, week, load, fullness):
    stock = fullness * equations.stock_limits(scenario)
    solution = solver.solve(scenario)
    advice = solver.advise(solution, week, stock.tolist(), 0)
    lines, order = in_loads(solution, advice, load), np.zeros(len(stock))
    for line in lines:
        order[line.fuel] += line.mwh
        assert line.loads < 1 or line.loads.is_integer() or line.source == "call_off"
        if line.source == "call_off":
            assert (
                line.mwh
                <= purchases.band(scenario, scenario.fuels[line.fuel])[1][week - 1, 0] + 1e-5
            )
    assert (order <= equations.order_caps(scenario)[week - 1, 0] + 1e-5).all()
    assert overfill(scenario, stock - advice.burn + order) < 1e-3
    assert (np.abs(order - advice.order) < 2 * load).all()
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
    assert (
        "take the offer of 4 loads"
        in sheet_words.headlines(smastad.scenario, in_loads(smastad, taken, 85))[1]
    )


def test_a_typical_tonne_follows_the_water_share(thesis):
    wet = changed(thesis, {("fuels", 0, "water_share"): 0.5}).fuels[0]
    assert measure(wet, "tonne")[1:] == (pytest.approx(2.26), True)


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
    for text, read in (("2.300m3", None), ("2.300", [2.3, 0])):
        stock, message = advise(text, "0")
        assert (stock, "write 2300 or 2.3" in message) == (read, True)


def test_the_stated_risk_is_that_of_the_sheet(smastad):
    advice = solver.advise(smastad, 3, [1500, 0], -4)
    lines = in_loads(smastad, advice, 400)
    ordered, mwh = as_ordered(smastad, advice, lines), sum(line.mwh for line in lines)
    assert sum(ordered.leaving_stock) == pytest.approx(1500 - sum(advice.burn) + mwh)
    more_risk = ordered.chance_of_reserve_next_week - advice.chance_of_reserve_next_week
    assert more_risk * (sum(advice.order) - mwh) > 0


def test_a_take_or_pay_contract_is_called_off_in_full_in_every_week():
    alvby = solver.solve(solver.load_scenario(ALVBY))
    agreed = equations.weekly(alvby.scenario.fuels[0].contract_mwh)
    normal = equations.normal_temperature(alvby.scenario).round(1)
    for week in range(1, 53):
        advice = solver.advise(alvby, week, [4300, 2300], normal[week - 1])
        ordered = as_ordered(alvby, advice, in_loads(alvby, advice, 85))
        assert ordered.call_off[0] == pytest.approx(agreed[week - 1], abs=1e-6), week
        assert advice.contract_penalty == ordered.contract_penalty == [0, 0], week
