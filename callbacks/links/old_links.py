"""How does a link from an earlier release open? Its data is moved out of the view.

Those releases kept in the view, beside what was being looked at:

- a week's figures, with the week's number but no year. They now belong to a `Form`;
- the settings of the fit. They now belong to the plant, on the server;
- the answers in "Set up my plant". They are now `State.setup_answers`.
"""

from contextlib import suppress

from callbacks.storage.folders import Storage
from layouts.components.controls import Range
from layouts.pages.outlook.start import stock_boxes
from layouts.pages.plant.fit_to_records import fit_settings
from layouts.pages.week.form import WeekForm, form_for
from layouts.state import State, View
from solver.calendar import EXTRA_WEEK
from solver.data.forecasts.means import Means, WeekMean
from solver.errors import InputError
from solver.operations.given import Given
from solver.operations.plant import FitSettings, Plant

# How the names of a week's boxes began.
_WEEK_PREFIXES = ("this_", "stock_", "celsius", "forecast_", "offer_", "skill", "truckload")
# Today's name for each of those boxes, apart from the stocks and an offer's fuel.
_WEEK_BOXES = {
    "this_market": "market",
    "forecast_skill": "skill",
    "celsius": "celsius",
    "celsius_next": "celsius_next",
    "skill": "skill",
    "truckload": "truckload",
    "offer_volume": "offer_volume",
    "offer_price": "offer_price",
    "offer_taken": "offer_taken",
}
# Today's name for each setting of the fit, apart from the choice of files.
_FIT_SETTINGS = {
    "fit_years": "fit_years",
    "fit_method": "method",
    "measured": "measured",
    "efficiency": "efficiency",
}
_SETUP_PREFIX = "setup_"


def migrated(state: State, storage: Storage) -> State:
    """Return a tab that has been opened on a link, with each figure in today's place."""
    state = _with_setup_from_view(state)
    state = _with_fit_from_view(state, storage)
    return with_week_from_view(state, storage.plant_of(state).plant)


def with_week_from_view(state: State, plant: Plant) -> State:
    """Move a week's figures into its form."""
    old = {name: text for name, text in state.view.items() if name.startswith(_WEEK_PREFIXES)}
    if not old:
        return state
    scenario = state.scenario
    week_control = Range("this_week", "", "", 1, EXTRA_WEEK, state.current_week.number)
    week = state.current_week.meant_by(int(week_control.position(old)))
    form = form_for(state, plant, week).but(given=Given())
    for name, text in _texts_by_todays_names(old, scenario.fuel_ids).items():
        form = WeekForm(Plant(scenario=scenario), form).typed(name, text)
    given = _with_proposed_stock_marked(form.given, old, len(scenario.fuels))
    if plant.log and plant.log.entry(week):
        # The boxes kept an offer after it had been recorded, and the log may have changed it since.
        given = given.without_buying_again(form.logged.ordered_offers)
        given = given.but(offer=given.offer and given.offer.but(is_accepted=False))
    form = form.but(given=_with_forecast_marked(given, old))
    state = _without(state, old).with_form(form).but(week=week)
    if state.route != "outlook":
        return state
    # Outlook had the same boxes for the stock, and started from them in whichever week.
    boxes = enumerate(stock_boxes(state, plant))
    return state.with_view(
        {box.name: old[f"stock_{index}"] for index, box in boxes if f"stock_{index}" in old}
    )


def _with_setup_from_view(state: State) -> State:
    """Move the answers in "Set up my plant" into their own field."""
    old = {name: text for name, text in state.view.items() if name.startswith(_SETUP_PREFIX)}
    for name, text in old.items():
        state = state.with_setup_answer(name.removeprefix(_SETUP_PREFIX), text)
    return _without(state, old)


def _with_fit_from_view(state: State, storage: Storage) -> State:
    """Give a plant the link's settings of the fit, unless it has some of its own."""
    # Whether to use an uploaded file was "use_<key>", and is "use:<key>".
    files = {name: name.replace("_", ":", 1) for name in state.view if name.startswith("use_")}
    todays_names = _FIT_SETTINGS | files
    old = {name: text for name, text in state.view.items() if name in todays_names}
    settings = FitSettings()
    for name, text in old.items():
        with suppress(ValueError):
            settings = fit_settings.typed(settings, todays_names[name], str(text))
    owner = state.owner_of_files
    if settings != FitSettings() and storage.plants.files(owner).settings == FitSettings():
        # In a data folder that cannot be written to, the link still opens.
        with suppress(InputError):
            storage.plants.update(owner, lambda file: file.but(fit=settings))
    return _without(state, old)


def _without(state: State, moved: View) -> State:
    return state.but(view={name: value for name, value in state.view.items() if name not in moved})


def _texts_by_todays_names(old: View, fuel_ids: tuple[str, ...]) -> dict[str, str]:
    """Return what to type in a week's boxes. An offer's fuel is first, since it sets the unit."""
    texts = {}
    with suppress(KeyError, ValueError, IndexError):
        fuel_number = int(old["offer_fuel"])
        texts["offer_fuel"] = fuel_ids[fuel_number - 1]
    stocks = {f"stock_{index}": f"stock:{fuel_id}" for index, fuel_id in enumerate(fuel_ids)}
    for old_name, todays_name in (stocks | _WEEK_BOXES).items():
        if old_name in old:
            texts[todays_name] = str(old[old_name])
    return texts


def _with_proposed_stock_marked(given: Given, old: View, fuel_count: int) -> Given:
    """Keep a stock that the log had proposed, and nobody changed, from passing for a count."""
    stock_texts = " ".join(str(old.get(f"stock_{index}", "")) for index in range(fuel_count))
    if old.get("stock_proposed") != stock_texts:
        return given
    return given.but(counts=tuple(count.but(origin="implied") for count in given.counts))


def _with_forecast_marked(given: Given, old: View) -> Given:
    """Credit a forecast with the temperatures that are still as it gave them."""
    if "forecast_source" not in old:
        return given
    for box, field in (("celsius", "temperature"), ("celsius_next", "next_temperature")):
        temperature = getattr(given, field)
        if temperature and old.get(f"forecast_gave_{box}") == old[box]:
            given = given.but(**{field: temperature.but(origin="forecast")})
    this_week = _days_covered(old, "forecast_days")
    next_week = _days_covered(old, "forecast_next_days")
    return given.but(forecast=Means(str(old["forecast_source"]), this_week, next_week))


def _days_covered(old: View, name: str) -> WeekMean:
    """Return how much of a week the forecast covered. Its own mean was not kept."""
    days = Range(name, "", "", low=0, high=7, default=7, step=0.01).position(old)
    return WeekMean(celsius=0, days=days)
