"""Whatever describes a scenario follows all of its contracts."""

import pytest

from layouts.charts.inputs import prices
from layouts.components.pictures import picture_of
from layouts.differences import differences
from solver.analysis import sensitivity
from solver.analysis.inputs.demand import contracted
from solver.checks.warnings import scenario_warnings
from solver.scenario.parsing import changed

FURTHER = ("fuels", 0, "contracts")
NORTH = {"id": "n", "supplier": "North", "mwh": 1000, "price": 140}
SOUTH = {"id": "s", "supplier": "South", "mwh": 3000, "price": 160}
OFFER = {"id": "o", "price": 150}


@pytest.fixture
def plant(thesis):
    return changed(thesis, {FURTHER: [NORTH, SOUTH, OFFER]})


def lines_of(scenario):
    return {line["name"]: line["y"][0] for line in prices.over_the_year(scenario).figure["data"]}


def test_the_charts_show_each_contract_or_else_their_weighted_mean(plant):
    assert set(contracted(plant)) == {4000}
    assert lines_of(plant).items() >= {("North", 140), ("South", 160)}
    many = changed(plant, {FURTHER: [NORTH, SOUTH, NORTH | {"id": "a"}, SOUTH | {"id": "b"}]})
    assert lines_of(many)["Forest fuel, mean of 4 contracts"] == 155


def test_a_picture_sums_them_up_and_lists_them_among_its_assumptions(plant):
    picture = picture_of([0], "", "", [], [plant])
    footer = picture.footer[0].replace("\u00a0", " ")
    assert "208 GWh a year on 2 contracts, at 155 SEK/MWh on average" in footer
    assert "Forest fuel, South: call-off 156" in picture.assumptions[1]


def test_contracts_are_compared_by_id_and_a_missing_one_is_one_entry(plant):
    other = changed(plant, {FURTHER: [SOUTH | {"price": 165}, OFFER]})
    found = [[cell.replace("\u00a0", " ") for cell in row] for row in differences(plant, other)]
    assert found == [
        ["Forest fuel, South, contract price", "160 SEK/MWh", "165 SEK/MWh"],
        ["Forest fuel, North", "52,000 MWh a year ±0 % at 140 SEK/MWh", "–"],
    ]


def test_warnings_add_the_volumes_up_and_name_a_contract_without_a_price(plant):
    further = [NORTH, SOUTH | {"price": 0}, {"mwh": 10}]
    tight = changed(plant, {FURTHER: further, ("fuels", 0, "max_order_mwh"): 3500})
    warnings = " ".join(scenario_warnings(tight))
    assert "the contracts for forest fuel, 4,010 MWh a week together, are above" in warnings
    assert "the contract with South for forest fuel has a volume but no price" in warnings
    assert "contract 4 for forest fuel has a volume but no price" in warnings


def test_sensitivity_varies_each_signed_contract(plant):
    paths = [path[3:] for path in sensitivity.parameters(plant) if "contracts" in path]
    assert paths == [(0, "price"), (0, "mwh"), (1, "price"), (1, "mwh")]
    points = sensitivity.sweep(plant, (*FURTHER, 1, "price"))
    assert points[0].value == pytest.approx(0.7 * 160)
    assert points[0].cost < points[-1].cost
