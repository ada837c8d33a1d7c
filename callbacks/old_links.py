"""Links that hold a week's figures as text in their view, with a week's number but no year."""

from contextlib import suppress

from layouts.state import Form, State, View
from layouts.studies.start import stock_week
from layouts.widgets.controls import Range
from layouts.widgets.week_form import WeekForm
from solver.calendar import EXTRA_WEEK
from solver.forecasts.means import Means, WeekMean
from solver.operations.given import Given
from solver.operations.plant import Plant

_OLD_NAMES = ("this_", "stock_", "celsius", "forecast_", "offer_", "skill", "truckload")


def with_week_from_view(state: State) -> State:
    """Move such figures into a week's form."""
    old = {name: text for name, text in state.view.items() if name.startswith(_OLD_NAMES)}
    if not old:
        return state
    number = Range("this_week", "", "", 1, EXTRA_WEEK, state.current_week.number).position(old)
    state = state.without_view(*_OLD_NAMES).but(week=state.current_week.meant_by(int(number)))
    if "this_week" in old:
        # A form for that week is also what makes Outlook start there.
        state = state.with_form(Form(week=state.chosen_week, given=Given()))
    week = stock_week(state) if state.route == "outlook" else state.chosen_week
    plant, form = Plant(scenario=state.scenario), Form(week=week, given=Given())
    for name, text in _texts(old, state.scenario.fuel_ids).items():
        form = WeekForm(plant, form).typed(name, text)
    return state.with_form(
        form.but(given=_with_origins(form.given, old, len(plant.scenario.fuels)))
    )


def _texts(old: View, fuel_ids: tuple[str, ...]) -> dict[str, str]:
    """Return the texts by today's names for their boxes, an offer's fuel first."""
    names = {f"stock_{index}": f"stock:{fuel_id}" for index, fuel_id in enumerate(fuel_ids)}
    names |= {"this_market": "market", "forecast_skill": "skill"}
    same = (
        "celsius",
        "celsius_next",
        "skill",
        "truckload",
        "offer_volume",
        "offer_price",
        "offer_taken",
    )
    names |= {name: name for name in same}
    texts = {}
    with suppress(KeyError, ValueError, IndexError):
        texts["offer_fuel"] = fuel_ids[int(old["offer_fuel"]) - 1]
    return texts | {new: str(old[name]) for name, new in names.items() if name in old}


def _with_origins(given: Given, old: View, fuels: int) -> Given:
    """Mark a stock that the log had proposed, and temperatures that a forecast had given."""
    stock_texts = " ".join(str(old.get(f"stock_{index}", "")) for index in range(fuels))
    if old.get("stock_proposed") == stock_texts:
        given = given.but(counts=tuple(count.but(origin="implied") for count in given.counts))
    if "forecast_source" not in old:
        return given
    for box, field in (("celsius", "temperature"), ("celsius_next", "next_temperature")):
        if (temperature := getattr(given, field)) and old.get(f"forecast_gave_{box}") == old[box]:
            given = given.but(**{field: temperature.but(origin="forecast")})
    this, following = (
        WeekMean(0, Range(name, "", "", 0, 7, 7, 0.01).position(old))
        for name in ("forecast_days", "forecast_next_days")
    )
    return given.but(forecast=Means(str(old["forecast_source"]), this, following))
