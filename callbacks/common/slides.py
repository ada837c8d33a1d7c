"""The Slides menu: ordering the pins, and packing them once the browser has rendered them."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, set_props

from callbacks import stores
from callbacks.services import Services
from layouts.common import slides
from layouts.widgets.charts import file_name
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.files import in_users_language, load_scenario
from solver.scenario.presets import PRESETS, preset_named
from solver.text import tr

# More would not fit in the browser's storage for a tab.
_MOST_PINS = 80


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""

    def solved(scenario: Scenario) -> Solution:
        solution = services.solutions.ready(scenario)
        if solution is None:
            raise InputError(
                tr(
                    "The scenario is not solved yet. Open Explore, wait for its charts, and try "
                    "again."
                )
            )
        return solution

    @app.callback(
        Output("pin-list", "children"), Output("slides-name", "children"), Input("pins", "data")
    )
    def list_pins(pins: Any) -> tuple[Any, str]:
        return slides.pin_list(pins or []), tr("Slides ({count})", count=len(pins)) if pins else tr(
            "Slides"
        )

    @app.callback(
        Input({"role": "pin-action", "verb": ALL, "index": ALL}, "n_clicks"),
        State("pins", "data"),
        State("scenario", "data"),
        prevent_initial_call=True,
    )
    def change_pins(_clicks: Any, stored: Any, data: Any) -> None:
        button, pins, scenario = stores.pressed(), list(stored or []), stores.scenario_in(data)
        index = button["index"]
        try:
            match button["verb"]:
                case "standard":
                    pins += slides.standard_set(solved(scenario))
                case "thesis":
                    is_thesis = (
                        preset_named(scenario.name) == PRESETS["thesis"] and len(scenario.fuels) > 1
                    )
                    pins += slides.thesis_set(
                        solved(
                            scenario if is_thesis else in_users_language(load_scenario("thesis"))
                        )
                    )
                case "up" | "down":
                    pins.insert(
                        max(0, index + (1 if button["verb"] == "down" else -1)), pins.pop(index)
                    )
                case "remove":
                    del pins[index]
                case "clear":
                    pins = []
        except InputError as error:
            set_props("notice-text", {"children": str(error)})
        stores.put(pins=pins[:_MOST_PINS])

    app.clientside_callback(
        stores.in_browser("renderPins"),
        Output("rendered-pins", "data"),
        Input("save-deck", "n_clicks"),
        Input("save-zip", "n_clicks"),
        State("pins", "data"),
        prevent_initial_call=True,
    )

    @app.callback(Input("rendered-pins", "data"), prevent_initial_call=True)
    def pack(rendered: Any) -> None:
        # Imported here, since python-pptx would add to every start.
        from layouts import deck

        pinned = [deck.Slide(*_checked(each)) for each in rendered["slides"][:_MOST_PINS]]
        if rendered["kind"] == "save-deck":
            stores.download(deck.deck(pinned), file_name(tr("Slides"), suffix=".pptx"))
        else:
            stores.download(deck.pictures(pinned), file_name(tr("Slides"), suffix=".zip"))


def _checked(rendered: dict[str, Any]) -> tuple[str, str, list[str], list[str], str, bytes]:
    picture, png = rendered["picture"], stores.uploaded_bytes(rendered["image"])
    if not png.startswith(b"\x89PNG"):
        raise InputError(tr("A slide's picture could not be made."))
    name = file_name(
        str(picture["file_name"]).removeprefix("fuelyard").removesuffix(".png"), suffix=".png"
    )
    return (
        str(picture["title"]),
        str(picture["subtitle"]),
        [*map(str, rendered["sentences"])],
        [*map(str, picture["assumptions"])],
        name,
        png,
    )
