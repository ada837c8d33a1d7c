"""Links whose view holds a week's figures, with its number but no year, and the fit's settings."""

from contextlib import suppress

from callbacks.storage.folders import Storage
from layouts.components.controls import Range
from layouts.pages.outlook.start import stock_boxes
from layouts.pages.plant import fit_settings
from layouts.pages.week.form import WeekForm, form_for
from layouts.state import State, View
from solver.calendar import EXTRA_WEEK
from solver.data.forecasts.means import Means, WeekMean
from solver.errors import InputError
from solver.operations.given import Given
from solver.operations.plant import FitSettings, Plant

_OLD_NAMES = ("this_", "stock_", "celsius", "forecast_", "offer_", "skill", "truckload")


def migrated(state: State, storage: Storage) -> State:
    """Return a tab that has been opened on such a link, with each figure in today's place."""
    state = _with_fit_from_view(state, storage)
    return with_week_from_view(state, storage.plant_of(state).plant)


def with_week_from_view(state: State, plant: Plant) -> State:
    """Move a week's figures into its form."""
    old = {name: text for name, text in state.view.items() if name.startswith(_OLD_NAMES)}
    if not old:
        return state
    number = Range("this_week", "", "", 1, EXTRA_WEEK, state.current_week.number).position(old)
    week, scenario = state.current_week.meant_by(int(number)), state.scenario
    form = form_for(state, plant, week).but(given=Given())
    for name, text in _texts(old, scenario.fuel_ids).items():
        form = WeekForm(Plant(scenario=scenario), form).typed(name, text)
    form = form.but(given=_with_origins(form.given, old, len(scenario.fuels)))
    state = state.without_view(*_OLD_NAMES).with_form(form).but(week=week)
    if state.route != "outlook":
        return state
    # Outlook had the same boxes, and started from them in whichever week.
    boxes = enumerate(stock_boxes(state, plant))
    return state.viewing(
        {box.name: old[f"stock_{index}"] for index, box in boxes if f"stock_{index}" in old}
    )


def _with_fit_from_view(state: State, storage: Storage) -> State:
    """Give a plant the link's settings of the fit, unless it has some of its own."""
    names = {
        "fit_years": "fit_years",
        "fit_method": "method",
        "measured": "measured",
        "efficiency": "efficiency",
    }
    names |= {name: name.replace("_", ":", 1) for name in state.view if name.startswith("use_")}
    settings = FitSettings()
    for name in names.keys() & state.view.keys():
        with suppress(ValueError):
            settings = fit_settings.typed(settings, names[name], str(state.view[name]))
    owner = state.owner_of_files
    if settings != FitSettings() and storage.plants.files(owner).settings == FitSettings():
        # In a data folder that cannot be written to, the link still opens.
        with suppress(InputError):
            storage.plants.update(owner, lambda file: file.but(fit=settings))
    return state.but(view={name: kept for name, kept in state.view.items() if name not in names})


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
