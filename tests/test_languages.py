import io
import re
import string
from string import Formatter

import pytest

import solver
from layouts.charts.policy.quantities import quantities
from layouts.pages.compare import page
from solver.data.export import Column, Table, write_csv
from solver.scenario.files import in_users_language, is_preset
from solver.scenario.parsing import changed
from solver.scenario.presets import FUEL_NAMES, PRESETS
from solver.text import LANGUAGES, catalogue, language, number, read_number
from tests.support.messages import calls, in_source

WORDY_FIELDS = {
    "side",
    "fuel",
    "offer",
    "contract",
    "reserve",
    "extent",
    "cause",
    "file",
    "first",
    "parameter",
    "when",
    "unit",
}


@pytest.fixture
def swedish():
    token = language.set("sv")
    yield
    language.reset(token)


def fields(message):
    return {name for _, name, _, _ in string.Formatter().parse(message)} - {None}


@pytest.mark.parametrize("code", LANGUAGES.keys() - {"en"})
def test_every_message_is_translated_with_its_fields(code):
    translations = catalogue(code)
    assert translations.keys() == in_source().keys(), "run `make messages`, and translate"
    assert {english: fields(text) for english, text in translations.items()} == {
        english: fields(english) for english in translations
    }


def test_swedish_numbers(swedish):
    assert (number(-12345.67, 1), read_number("1,250")) == ("−12\u00a0345,7", 1.25)
    file = io.BytesIO()
    write_csv(file, Table("", [Column("a"), Column("b", "", 1)], [["1.5", 1.5104]]))
    assert file.getvalue().decode("utf-8-sig") == "a;b\r\n1.5;1,5\r\n"


def test_presets_use_the_thesiss_terms_and_stay_presets(swedish, thesis):
    for key in PRESETS:
        scenario = solver.load_scenario(key)
        assert {fuel.name for fuel in scenario.fuels} <= set(FUEL_NAMES)
        assert is_preset(in_users_language(scenario))
    card, _, _ = page.cards(*[solver.solve(in_users_language(thesis))] * 2, {"quantity": "cost"})
    assert "138,1\u00a0Mkr" in card.chart.sentence
    assert "skogsbränsle" in quantities(in_users_language(thesis))["order_1"].title


def test_oil_follows_the_language_but_a_name_that_the_user_gave_does_not(swedish, thesis):
    own = changed(thesis, {("name",): "Ås"})
    assert own.reserve_name == "Olja"
    assert changed(own, {("reserve", "name"): "Residues"}).reserve_name == "Residues"


@pytest.mark.parametrize("code", LANGUAGES)
def test_two_numbers_never_meet_across_a_full_stop(code):
    """So no sentence may open with a number, and only fields that hold words may open one."""
    for message in catalogue(code).values() or in_source():
        sentences = re.split(r"(?<=[.!?]) ", message) if message.endswith(".") else []
        for opening in (re.match(r"\d|\{(\w+)\}", each) for each in sentences):
            assert not opening or opening[1] in WORDY_FIELDS, message


def test_every_field_of_a_message_is_given_a_value():
    for call, place in calls():
        given = {keyword.arg for keyword in call.keywords}
        if call.func.id == "tr" and None not in given:
            fields = {name for _, name, _, _ in Formatter().parse(call.args[0].value) if name}
            assert fields <= given, f"{place}:{call.lineno}"
