"""Adding, editing and removing a fuel's contracts on Plant, and asking for one in set-up."""

import pytest

from layouts.pages.plant.scenario_form import draft
from solver.operations.delivery_plan import yearly
from solver.scenario.parsing import changed
from tests.support.screen import press, scenario_of, text, value


def contracts_of(tab):
    return scenario_of(tab).fuels[0].all_contracts


@pytest.fixture
def tab(new_tab):
    """The Plant page, with contracts with North, South and West for the first fuel."""
    tab = new_tab("plant").send("view", "group", "contracts")
    tab.send("cell", "fuels/0/contract_supplier:0", "North").send("delivery", "0:year", "52000")
    for index, supplier in enumerate(["South", "West"]):
        press(tab, "Add a contract")
        tab.send("cell", f"fuels/0/contracts/{index}/supplier:0", supplier)
        tab.send("cell", f"fuels/0/contracts/{index}/price:0", str(140 + index))
    return tab


def test_each_contract_has_its_own_plan_and_only_one_is_open(tab):
    tab.send("delivery", "0.2:year", "26000").send("profile", "0.2:even")
    assert [yearly(terms.mwh) for terms in contracts_of(tab)] == pytest.approx([52000, 0, 26000])
    assert (contracts_of(tab)[2].mwh, value(tab, "0.2:year", "delivery")) == (500, "26000")
    assert "26,000 MWh a year ±0 % at 141 SEK/MWh" in text(tab, "form")
    assert "no volume, offered at 140 SEK/MWh" in text(tab, "form")
    # One is open for each of the two fuels.
    assert text(tab, "form").count("Yearly volume") == 2
    assert value(tab.send("open-contract", "0"), "0:year", "delivery") == "52000"
    assert text(tab.send("open-contract", "0"), "form").count("Yearly volume") == 1


def test_removing_keeps_the_others_whole_and_can_be_undone(tab):
    north, south, west = contracts_of(tab)
    assert contracts_of(tab.send("remove-contract", "0.1")) == (north, west)
    assert "South" in tab.text("notice-text")
    assert contracts_of(tab.send("back")) == (north, south, west)
    first, *further = contracts_of(tab.send("remove-contract", "0"))
    assert (first.is_in_use, further) == (False, [south, west])


def test_a_refused_box_stays_open_and_never_passes_to_another_contract(tab):
    tab.send("delivery", "0.1:year", "-5").send("add-contract", "0")
    assert value(tab, "0.1:year", "delivery") == "-5"
    tab.send("remove-contract", "0.1").send("open-contract", "0.1")
    assert value(tab, "0.1:year", "delivery") == "0"
    assert "has been removed" in tab.send("delivery", "0.3:year", "9").text("notice-text")


def test_a_thirteenth_contract_is_refused(tab):
    for _ in range(10):
        tab.send("add-contract", "0")
    assert len(contracts_of(tab)) == 12
    assert "at most 12 contracts" in tab.text("notice-text")


def test_ids_and_a_tenders_terms_survive_the_form(thesis):
    offers = [{"price": 130}, {"price": 140, "least_mwh": 5, "most_mwh": 90, "is_fixed": True}]
    before = changed(thesis, {("fuels", 1, "contracts"): offers})
    fields = draft.without_contract(draft.of(before), fuel=1, place=1)
    fields = draft.without(fields, "fuels/0") | {"fuels/0/contracts/0/flex": ["20"]}
    after, problems = draft.read(fields, before)
    assert problems == []
    assert after.fuels[0].all_contracts[1:] == (before.fuels[1].all_contracts[2].but(flex=0.2),)


def test_a_further_contracts_seasons_without_a_price_do_not_lower_its_mean(thesis):
    winter = changed(thesis, {("fuels", 0, "contracts"): [{"price": [360, 0, 0, 360]}]})
    name = "fuels/0/contracts/0/price"
    assert draft.with_length(draft.of(winter), name, 1, winter)[name] == ["360"]


def test_set_up_names_the_contracts_supplier(new_plant):
    assert contracts_of(new_plant(supplier_0=" North "))[0].supplier == "North"
