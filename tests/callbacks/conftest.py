import pytest


@pytest.fixture
def new_plant(new_tab):
    """Set up and save a plant with a contract, counted in loose cubic metres."""

    def set_up(**more):
        tab = new_tab("setup")
        answers = {"name": "Ås", "use": "40 000", "unit_0": "m3", "m3_0": "0,8", "price_0": "300"}
        answers |= {"doubled_0": "340", "yard": "7500", "volume_0": "25000", "contract_0": "290"}
        # With known prices, a year is simulated at one level, and not at three.
        answers["spread"] = "0"
        for name, text in (answers | more).items():
            tab.send("setup", name, text)
        tab.send("save-setup")
        return tab.send("confirm") if tab.answer["state"]["route"] == "week" else tab

    return set_up
