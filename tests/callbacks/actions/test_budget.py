"""Next year's budget: one figure on every page and slide, from the stock that is expected then."""

import re

import pytest

import solver
from callbacks.jobs.task import Task
from callbacks.links import encoding
from layouts.state import SharedLink
from solver.analysis.studies.start import EarlierStock, Start
from solver.calendar import Week
from solver.model.equations import normal_demand
from solver.operations.inputs import Stock
from solver.scenario.parsing import changed
from tests.support.screen import grey, headline, refined, scenario_of, table, text


@pytest.fixture
def outlook(new_plant):
    return new_plant().send("go", "outlook")


def millions(sentence):
    return re.search(r"[\d.]+ MSEK", sentence.replace("\u00a0", " "))[0]


def test_a_rough_answer_comes_at_once_and_is_marked_until_it_is_refined(outlook):
    assert outlook.phase() == "busy preview"
    assert "roughly" in headline(outlook)
    assert "Rough figures so far." in outlook.text()
    rough = table(outlook, "Budget")[-1]["Normal year"]
    refined(outlook)
    assert outlook.phase() == "ready"
    assert not re.search(r"\b[Rr]ough", outlook.text())
    assert table(outlook, "Budget")[-1]["Normal year"] == pytest.approx(rough, rel=0.01)


def test_a_year_has_one_cost_on_every_page_and_slide(new_plant):
    tab = refined(new_plant().send("fact", "stock:1", "1500").send("go", "outlook"))
    assert headline(tab).endswith("for 2027.")
    cost = millions(headline(tab))
    *months, total = table(tab, "Budget")
    assert f"{total['Normal year'] / 1000:.2f} MSEK" == cost
    assert sum(month["Normal year"] for month in months) == pytest.approx(total["Normal year"])
    assert total["Normal year"] < total["Cold year"] < total["Dear year"]

    (effect,) = tab.send("pin-standard").answer["effects"]
    assert millions(effect["argument"][2]["charts"][0]["sentence"]) == cost
    assert f"of the {cost} that the budget" in text(refined(tab.send("view", "study", "rivals")))
    tab.send("go", "week").send("view", "part", "ledger").send("view", "ledger_year", 1)
    assert f"The budget for 2027 is {cost}." in text(tab, "main")


def test_the_budget_opens_on_the_plants_next_contract_year(new_plant):
    tab = new_plant().send("contract-year", "month", "7").send("go", "outlook")
    assert headline(tab).endswith("for 2027/28.")
    months = [row["Month"].partition(",")[0] for row in table(tab, "Budget")]
    assert (months[0], *months[-2:]) == ("July 2027", "June 2028", "Total")


def test_a_low_stock_in_december_is_still_felt_in_january_but_not_in_july():
    town = solver.solve(solver.load_scenario("town"))
    low = EarlierStock(week=Week.numbered(52, 2026), known=(Stock(mwh=500), Stock(mwh=0)))

    def opening(week, earlier):
        start = Start(week=Week.numbered(week, 2027), known=(None, None), earlier=earlier)
        return sum(stock.mwh for stock in start.stock(town))

    assert 500 < opening(1, low) < opening(1, None) - 300
    assert opening(27, low) == pytest.approx(opening(27, None), abs=town.scenario.grid_step_mwh)


def opening_m3(tab):
    return float(re.search(r"taken as ([\d,]+) m³s", text(tab))[1].replace(",", ""))


def test_a_marked_christmas_drains_the_stock_that_the_budget_starts_from(new_plant):
    tab = new_plant().send("fact", "stock:1", "4000")
    for monday in ("2026-12-21", "2026-12-28"):
        tab.send("mark-week", f"{monday}:none", "on")
    a_week = normal_demand(scenario_of(tab))[-1] / 0.8
    assert opening_m3(tab.send("go", "outlook")) == pytest.approx(4000 - 2 * a_week, rel=0.03)


def test_the_same_weeks_have_the_same_budget_whichever_way_they_are_chosen(new_plant):
    tab = new_plant().send("fact", "stock:1", "1500").send("record").send("go", "outlook")
    as_a_year = table(tab, "Budget")
    tab.send("view", "period", "week").send("view", "first_week", 1)
    assert table(tab, "Budget") == as_a_year


def test_the_ledger_and_the_slides_tell_of_unsaved_changes(new_plant):
    tab = new_plant().send("view", "part", "ledger")
    assert "unsaved" not in text(tab)
    assert "unsaved" in text(tab.send("tweak", "interest_rate", "15"))
    (effect,) = refined(tab.send("pin-standard")).answer["effects"]
    assert "Interest rate 5 % → 15 %" in effect["argument"][2]["picture"]["notes"][0]


def test_a_stock_that_is_refilled_every_week_is_not_said_to_run_out(new_plant):
    tab = new_plant(yard="1900").send("go", "outlook")
    for name, choice in {"study": "stress", "crisis_stop": "go", "crisis_cold": 15}.items():
        tab.send("view", name, choice)
    assert headline(tab).startswith("Monday's stock first falls short")
    assert "marked" not in text(tab)
    assert "leaves out the weeks that are marked" in text(
        tab.send("mark-week", "2027-01-11:none", "on")
    )


def test_after_a_forgotten_week_the_budget_has_this_weeks_stock_and_warns(new_plant, set_date):
    tab = new_plant().send("fact", "stock:1", "4000").send("record")
    set_date("2027-01-04")
    assumed = float(grey(tab.send("today"), "stock:1"))
    tab.send("go", "outlook").send("view", "period", "this_year")
    assert headline(tab).endswith("for 2027.")
    assert opening_m3(tab) == assumed
    assert "Enter a count for week 1 of 2027" in text(tab)
    (effect,) = refined(tab).send("pin-standard").answer["effects"]
    assert "only assumed" in effect["argument"][2]["picture"]["notes"][0]
    tab.send("go", "week").send("fact", "stock:1", "3000").send("go", "outlook")
    assert (opening_m3(tab), "Enter a count" in text(tab)) == (3000, False)


def test_the_oil_in_the_comparisons_sentence_is_that_of_its_table(new_tab):
    tab = refined(new_tab("outlook").send("view", "study", "rivals"))
    rule = table(tab, "Strategies")[1]["Oil"]
    assert f"{rule / 1000:.1f} GWh with the rule" in text(tab, "main")


def test_a_typed_stock_replaces_the_expected_one(new_plant):
    tab = new_plant().send("fact", "stock:1", "1500").send("go", "outlook")
    assert "what the stock of week 52 leads to" in text(tab)
    assert "taken as 700 m³s" in text(tab.send("view", "start_1_m3", "700"))


def test_the_table_is_in_the_plants_units_and_has_no_money_for_nothing(outlook):
    _title, columns, rows = outlook.props("table-0")["data"]["table"]
    assert [unit for _, unit, _ in columns[1:5]] == ["m³s", "kSEK", "MWh", "kSEK"]
    for _month, _chips, _paid, oil, paid_for_oil, *_ in rows:
        assert oil is not None or paid_for_oil is None
        assert oil is None or round(oil) > 0
    assert any(row[3] is None for row in rows)


def test_an_earlier_releases_link_still_starts_from_its_week(new_tab, outlook):
    fields = {"scenario": scenario_of(outlook).to_dict(), "view": {"first_week": 45}}
    old = new_tab("outlook", f"1.{encoding._packed(fields)}")
    assert table(old, "Budget")[0]["Month"].startswith("November 2026")
    new = new_tab("outlook", outlook.answer["address"].partition("#")[2])
    assert headline(new) == headline(outlook)


def test_the_meetings_slides_wait_for_final_figures_without_holding_up_the_page(new_tab):
    tab = new_tab().send("preset", "town").send("tweak", "spot_price_spread", "0")
    tab.send("pin-standard")
    assert (tab.phase(), tab.answer["effects"]) == ("ready", [])
    assert "The slides are on their way." in tab.text("slides")
    (effect,) = refined(tab).answer["effects"]
    assert [pin["picture"]["title"] for pin in effect["argument"]] == [
        f"Small town plant · {title}"
        for title in (
            "Order: all fuels · week 1 against week 26",
            "The stock through 2027",
            "Budget for 2027",
            "Through a cold winter",
            "Contracts and spot purchases for 2027",
        )
    ]
    assert tab.send("retry").answer["effects"] == []


def test_slides_whose_job_fails_say_why_and_stop_waiting(new_tab):
    tab = new_tab().send("pin-standard")
    tab.send("job-ended", Task(**tab.answer["job"]).key, "The worker died.")
    assert tab.text("notice-text") == "The slides could not be made. The worker died."
    assert tab.answer["job"] is None


def test_a_level_surface_is_left_off_the_slide(new_tab, thesis):
    closed_in_summer = {("fuels", fuel, "max_order_mwh"): [6e4, 0, 6e4, 6e4] for fuel in (0, 1)}
    plant = changed(thesis, closed_in_summer)
    tab = new_tab("", encoding.write(SharedLink(base=plant, scenario=plant)))
    (effect,) = refined(tab.send("pin-standard")).answer["effects"]
    (chart,) = effect["argument"][0]["charts"]
    assert "scene" not in chart["figure"]["layout"]


def test_a_stop_at_new_year_costs_what_it_does_in_any_winter_week(outlook):
    outlook.send("view", "study", "stress").send("view", "crisis_week", 52)
    assert "runs out in week" in headline(outlook)
    assert re.search(r"pays [\d.]+ MSEK more", text(outlook))
    weeks = [row["Week"] for row in table(outlook, "The crisis, week by week")]
    assert weeks[:3] == ["52", "1", "2"]
    assert "From week 52 of 2027 to week 2" in outlook.text()


def test_a_stop_this_christmas_runs_out_in_the_week_that_this_week_says(new_plant):
    tab = new_plant().send("fact", "stock:1", "2500")
    assert re.search(r"lasts until \w+ (29|30|31) December|[123] January", text(tab, "ahead"))
    tab.send("go", "outlook")
    for name, choice in {"study": "stress", "period": "week", "crisis_week": 52}.items():
        tab.send("view", name, choice)
    assert headline(tab.send("view", "crisis_cold", 0)).endswith("runs out in week 53.")
    weeks = [row["Week"] for row in table(tab, "The crisis, week by week")]
    assert weeks[:3] == ["52", "53", "1"]


def test_the_slides_job_leaves_a_cancelled_one_cancelled(new_tab):
    tab = new_tab("outlook").send("view", "study", "rivals").send("pin-standard")
    refined(tab.send("cancel", "", tab.answer["job"]))
    assert tab.answer["effects"]
    assert tab.phase() == "stopped"
