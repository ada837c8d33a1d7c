"""The spread of spot prices, from set-up and the Plant page to the year's payments."""

from tests.support.screen import grey, refined, scenario_of, table, text


def test_set_up_assumes_a_spread_unless_it_is_told(new_tab, new_plant):
    tab = new_tab("setup").send("setup", "use", "40000").send("setup", "price_0", "300")
    assert grey(tab.send("setup", "yard", "6000"), "spread", "setup") == "15"
    assert "Price spread: 15 %" in text(tab, "editor-setup")
    assert scenario_of(new_plant(spread="20")).spot_price_spread == 0.2


def test_the_year_says_what_comes_from_prices(new_tab):
    tab = new_tab("plant").send("view", "group", "risks").send("cell", "spot_price_spread:0", "10")
    refined(tab.send("go", "outlook"))
    assert "% comes from spot prices" in tab.text()
    levels = [row["Spot prices"] for row in table(tab, "Payments by price level")]
    assert levels == ["Lower by 17.3 %", "As entered", "Higher by 17.3 %"]
