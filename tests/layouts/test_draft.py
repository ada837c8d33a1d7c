"""The Plant page's draft: a scenario as the text in its boxes."""

import pytest
from hypothesis import given, settings

import solver
from layouts.differences import differences
from layouts.pages.plant.scenario_form import contracts, draft
from layouts.pages.plant.scenario_form.groups import GROUPS
from solver.scenario.parsing import ScenarioError, changed
from tests.support.strategies import scenarios

PRICE = "fuels/0/price"


def edited(scenario, fields):
    result, problems = draft.read(fields, scenario)
    assert problems == []
    return result


def test_every_field_has_one_place_in_the_form(thesis):
    fields = draft.of(thesis)
    for table in ("safety_stock", "tight_market"):
        fields = draft.with_added(fields, table, thesis)
    placed = [
        f"{section.table.replace('fuels', 'fuels/0')}/{name}".lstrip("/")
        for group in GROUPS.values()
        for section in group.sections
        for name in section.usual + section.folded
    ]
    of_a_contract = [*contracts.ABOVE_THE_PLAN, *contracts.BELOW_THE_PLAN, *contracts.FOLDED]
    on_outlook = ["least_mwh", "most_mwh", "is_fixed"]
    placed += [f"fuels/0/contract_{name}" for name in of_a_contract + on_outlook]
    assert sorted(placed) == sorted(draft.without(fields, "fuels/1").keys() - {"fuels/0/id"})


@settings(max_examples=40)
@given(scenarios())
def test_a_scenario_survives_the_form(thesis, scenario):
    result = edited(thesis, draft.of(scenario))
    assert result.temperature.probabilities == pytest.approx(scenario.temperature.probabilities)
    assert (
        changed(result, {("temperature", "probabilities"): scenario.temperature.probabilities})
        == scenario
    )


def test_bad_fields_are_all_named_and_the_good_ones_still_count(thesis):
    typed = {
        "interest_rate": ["x"],
        PRICE: ["1", "2", "-3", "4"],
        "fuels/1/at_terminal": ["true"],
        "reserve/price": ["900,5"],
    }
    result, problems = draft.read(draft.of(thesis) | typed, thesis)
    assert result == changed(thesis, {("reserve", "price"): 900.5})
    assert [path[-1] for path, _ in problems] == ["interest_rate", "price", "at_terminal"]
    assert problems[1].message.startswith('entry 3 got "-3"')


@pytest.mark.parametrize(
    "text",
    [
        "150,5\t140\t1 130\t160\r\n",
        "150,5\r\n140\r\n1\u00a0130\r\n160\r\n",
        "Pris;150.5;140;1130;160",
    ],
)
def test_a_row_or_column_from_excel_becomes_the_schedule(thesis, text):
    fields = draft.with_pasted(draft.of(thesis), PRICE, 0, text, thesis)
    assert edited(thesis, fields).fuels[0].price == (150.5, 140, 1130, 160)


def test_a_short_paste_fills_from_its_cell_and_a_misfit_is_refused(thesis):
    fields = draft.with_length(draft.of(thesis), PRICE, 4, thesis)
    assert draft.with_pasted(fields, PRICE, 1, "1\t2", thesis)[PRICE] == ["152", "1", "2", "152"]
    for text, words in (
        ("1\t2\t3\t4\t5", "5 pasted values"),
        ("1\t2\n3\t4", "one row or one column"),
    ):
        with pytest.raises(ScenarioError, match=words):
            draft.with_pasted(fields, PRICE, 0, text, thesis)


def test_a_paste_never_turns_weeks_into_quarters(thesis):
    fields = draft.with_length(draft.of(thesis), PRICE, 52, thesis)
    with pytest.raises(ScenarioError, match="at most 2 from that box"):
        draft.with_pasted(fields, PRICE, 50, "1\t2\t3\t4", thesis)
    pasted = draft.with_pasted(fields, PRICE, 0, "1\t2\t3\t4", thesis)
    assert pasted[PRICE] == ["1", "2", "3", "4", *["152"] * 48]


def test_another_length_keeps_the_meaning(thesis):
    fields = draft.of(thesis) | {PRICE: ["100", "200", "300", "400"]}
    assert draft.with_length(fields, PRICE, 12, thesis)[PRICE][2:4] == ["100", "200"]
    assert draft.with_length(fields, PRICE, 1, thesis)[PRICE] == ["250"]
    contract_price = "fuels/0/contract_price"
    in_winter_only = fields | {contract_price: ["360", "0", "0", "360"]}
    assert draft.with_length(in_winter_only, contract_price, 1, thesis)[contract_price] == ["360"]
    classes = "temperature/probabilities"
    assert draft.with_length(fields, classes, 3, thesis)[classes] == ["16.41", "65.32", "18.27"]
    assert draft.with_length(fields, classes, 7, thesis)[classes][:2] == ["0", "0.84"]


def test_fuels_are_added_and_removed(thesis):
    fields = draft.without(draft.with_added(draft.of(thesis), "fuels", thesis), "fuels/0")
    scenario = edited(thesis, fields)
    assert [fuel.name for fuel in scenario.fuels] == ["By-products", "Fuel 3"]
    assert scenario.fuel_ids[0] == thesis.fuel_ids[1]
    assert scenario.fuel_ids[1] not in thesis.fuel_ids


def test_differences_list_only_what_differs(thesis):
    other = changed(
        thesis, {("name",): "Other", ("interest_rate",): 0.07, ("demand", "boiler_max_mwh"): 30000}
    )
    assert differences(thesis, other) == [
        ("Interest rate", "5 %", "7 %"),
        ("Boiler limit", "no limit", "30,000 MWh a week"),
    ]
    assert ("Fuel 3", "–", "Residues") in differences(thesis, solver.load_scenario("terminal"))
