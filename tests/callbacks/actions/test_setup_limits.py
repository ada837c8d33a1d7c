"""What set-up asks of the boiler, the mix and the supply, and what it assumes."""

import base64

import numpy as np
import pytest

import solver
from solver.calendar import Week
from solver.checks.warnings import scenario_warnings
from solver.operations.dated_exceptions import DatedException
from solver.operations.rehearsal import rehearse
from solver.simulation import sample_paths
from tests.support.screen import grey, scenario_of, text


@pytest.fixture
def answered(new_tab):
    """Answer only what has no typical value, for a plant with chips and bark."""

    def answer(fuels=2, **more):
        tab = new_tab("setup").send("count-fuels", str(fuels))
        prices = {
            f"price_{index}": price for index, price in enumerate(("375", "300", "310", "200"))
        }
        for name, typed in ({"use": "85 GWh", "yard": "12000"} | prices | more).items():
            tab.send("setup", name, typed)
        return tab

    return answer


def saved(tab):
    assert tab.send("save-setup").answer["state"]["route"] == "week", tab.text("notice-text")
    return scenario_of(tab)


def test_a_year_of_sheets_for_a_plant_with_defaults_never_breaks_the_mix(answered):
    plant = saved(answered())
    weeks = Week.numbered(27, 2026).until(Week.numbered(27, 2027))
    christmas = tuple(
        DatedException(week=Week.numbered(number, 2026), deliveries="none") for number in (52, 53)
    )
    paths = sample_paths.sample(plant, np.array([week.stage for week in weeks]), runs=1, seed=0)
    sheets = rehearse(solver.solve(plant), weeks, paths, [1500, 200], christmas).sheets
    bark_shares = [sheet.outcome.burn[1] / sheet.outcome.demand for sheet in sheets]
    assert (len(sheets), max(bark_shares)) == (53, pytest.approx(0.4))
    assert max(sheet.outcome.order[1] for sheet in sheets) <= plant.fuels[1].max_order_mwh
    assert [sheet.lines for sheet in sheets[25:27]] == [[], []]
    assert sum(sheet.outcome.reserve for sheet in sheets) == 0


@pytest.mark.parametrize("fuels", [1, 2, 3])
@pytest.mark.parametrize(("use", "yard"), [("8 GWh", "1200"), ("85 GWh", "12000")])
def test_the_typical_values_make_a_plant_with_nothing_to_warn_of(answered, fuels, use, yard):
    tab = answered(fuels, use=use, yard=yard)
    assert scenario_warnings(saved(tab)) == []


def test_a_grid_that_is_too_coarse_for_four_fuels_shares_is_warned_of(answered):
    assert "Recycled wood: a step of 500 MWh rounds its share of the mix down" in answered(4).text()


def test_removing_the_main_fuel_makes_another_one_the_main(new_tab):
    tab = new_tab("plant").send("preset", "town").send("remove", "fuels/0")
    assert "so bark now has no limit on the mix" in tab.text("notice-text")
    (bark,) = scenario_of(tab).fuels
    assert (bark.name, bark.max_share, bark.price) == ("Bark", 1, 320)


def test_the_answers_are_in_a_buyers_units(answered):
    answers = {"boiler": "22 MW", "oil": "1450 kr", "stops": "2", "stop_weeks": "1,5"}
    answers |= {"unit_1": "tonne", "supply_1": "250", "share_1": "35"}
    plant = saved(answered(**answers))
    assert plant.demand.boiler_max_mwh == 22 * 168 / 0.88
    assert plant.reserve.price == 1450
    stops = plant.tight_market
    assert (stops.start_probability, stops.mean_weeks, stops.max_order_mwh) == (0.0408, 1.5, 0)
    bark = plant.fuels[1]
    assert (bark.max_share, bark.water_share, bark.loss_per_month) == (0.35, 0.55, 0.045)
    assert bark.max_order_mwh == pytest.approx(250 * (5.2 * 0.45 - 0.68 * 0.55))


@pytest.mark.parametrize(
    ("volume", "mwh"),
    [("25000", 20000), ("40 GWh", 40000), ("12,5gwh", 12500), ("30 000 MWh", 30000),
     ("25,000 m³s", 20000), ("25000m3", 20000), ("1000 t", 2554)],
)  # fmt: skip
def test_a_contract_can_be_typed_in_any_of_its_fuels_units(answered, volume, mwh):
    tab = answered(unit_0="m3", m3_0="0.8", volume_0=volume, contract_0="350 kr/MWh")
    assert f"That is {mwh:,} MWh" in text(tab, "main")
    chips = saved(tab).fuels[0]
    weeks_in_months = [4, 5, 4] * 4
    assert np.dot(chips.contract_mwh, weeks_in_months) == pytest.approx(mwh, abs=0.1)
    assert chips.contract_price == 350


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ({"use": "85 t"}, 'got "85 t"'),
        ({"use": "1,500 GWh"}, "write 1500 or 1.500"),
        ({"volume_0": "20.000 m3"}, "write 20000 or 20"),
        ({"share_0": "60"}, "One fuel must be able to burn alone"),
        ({"oil": "1.300"}, "write 1300 or 1.3"),
        ({"oil": "1.300 kr/MWh"}, "write 1300 or 1.3"),
        ({"stops": "6", "stop_weeks": "5"}, "Is the length in days?"),
        ({"boiler": "0"}, "Boiler capacity"),
    ],
)
def test_an_answer_that_cannot_be_used_is_named(answered, answers, cause):
    assert cause in answered(**answers).send("save-setup").text("notice-text")


def test_a_kind_of_fuel_brings_its_figures_and_a_lone_one_has_no_limit(answered):
    tab = answered(kind_1="recycled")
    assert grey(tab, "share_1", "setup") == "20"
    recycled = saved(tab).fuels[1]
    assert (recycled.name, recycled.max_share, recycled.water_share) == ("Recycled wood", 0.2, 0.25)
    (bark,) = saved(answered(1, kind_0="bark", name="Ås")).fuels
    assert (bark.name, bark.max_share, bark.loss_per_month) == ("Bark", 1, 0.045)


def test_a_figure_is_marked_as_assumed_until_it_is_confirmed_or_changed(answered, new_tab):
    tab = answered(oil="1300")
    saved(tab)
    assert "Boiler capacity: 21 MW" in text(tab, "assumed")
    assert "Oil" not in tab.text("assumed")
    assert "Bark, largest share of the mix: 40 %" in text(tab, "assumed")
    tab.send("confirm", "demand/boiler_max_mwh").send("go", "plant").send("view", "group", "demand")
    assert tab.text("form").count("Largest share of the mix assumed") == 1
    tab.send("cell", "fuels/1/max_share:0", "30").send("save-changes")
    assert "Largest share of the mix assumed" not in tab.text("form")

    later = new_tab("week", plant=tab.answer["state"]["plant"])
    assert "Bark, loss per month: 4.5 %" in text(later, "assumed")
    assert "Boiler" not in later.text("assumed")
    assert "share of the mix" not in later.text("assumed")
    assert later.send("confirm").text("alerts") == ""


def test_a_link_says_what_is_assumed_on_a_computer_without_the_plant(answered, new_tab):
    tab = answered().send("save-setup")
    address = tab.answer["address"].split("#")
    tab.send("delete", f"{tab.answer['state']['plant']}.toml")
    assert "Boiler capacity: 21 MW" in text(new_tab(*address), "assumed")


def test_the_save_box_tells_of_a_files_open_question(new_tab):
    days = (f"2024-01-{day:02};{100 + day}" for day in range(1, 29))
    content = "\n".join(["Datum;Förbrukning", *days]).encode()
    tab = new_tab("setup").send("upload", "consumption", [upload("use.csv", content)])
    assert "The file use.csv has an open question" in tab.text()
    assert "Still to fill in" not in tab.text()


def upload(name, content):
    return [name, "data:text/csv;base64," + base64.b64encode(content).decode()]
