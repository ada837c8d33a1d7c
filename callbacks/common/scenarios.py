"""The scenario menu, and the link in the address bar."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, html, remount, set_props
from dash.exceptions import PreventUpdate

from callbacks import stores
from callbacks.common import links
from callbacks.storage.library import ConflictError, Library
from layouts import words
from layouts.common import menu, shell
from layouts.widgets.charts import file_name
from layouts.widgets.controls import View
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.files import (
    in_users_language,
    is_preset,
    load_scenario,
    read_scenario,
    scenario_toml,
)
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS
from solver.text import tr


def register(app: Dash, library: Library) -> None:
    """Wire the callbacks."""
    _register_link(app)

    @app.callback(
        Output("scenario-name", "children"),
        Output("save-name", "value"),
        Output("sources", "children"),
        Input("scenario", "data"),
        Input("revision", "data"),
    )
    def name_scenario(data: Any, _revision: Any) -> tuple[Any, ...]:
        scenario = stores.scenario_in(data)
        sources = shell.sources(scenario)
        is_kept = is_preset(scenario) or any(each.scenario == scenario for each in library.saved())
        return (
            menu.title(scenario, not is_kept),
            words.scenario_name(scenario),
            # Patched in place, the note has been seen to keep the last scenario's text.
            sources and remount(sources),
        )

    @app.callback(
        Output("menu-lists", "children"),
        Output("menu-message", "children"),
        Input("scenario-name", "n_clicks"),
        Input("save", "n_clicks"),
        Input("save-name", "n_submit"),
        Input({"role": "scenario-action", "verb": ALL, "key": ALL}, "n_clicks"),
        Input({"role": "new-name", "key": ALL}, "n_submit"),
        Input("upload-scenario", "contents"),
        State("save-name", "value"),
        State({"role": "new-name", "key": ALL}, "value"),
        State("scenario", "data"),
        State("revision", "data"),
        State("previous", "data"),
        State("view", "data"),
        prevent_initial_call=True,
    )
    def act(*values: Any) -> tuple[Any, Any]:
        upload, name, new_names, data, revision, previous, view = values[5:]
        trigger = stores.pressed()
        tab = _Tab(
            library,
            stores.scenario_in(data),
            revision,
            previous and stores.scenario_in(previous),
            stores.mapping_in(view),
        )
        verb, key = (
            (trigger.get("verb", "rename"), trigger["key"])
            if isinstance(trigger, dict)
            else (trigger, "")
        )
        try:
            message: Any = tab.do(verb, key, new_names[0] if verb == "rename" else name, upload)
        except InputError as error:
            message = [html.P(str(error), className="refusal")]
            if isinstance(error, ConflictError):
                message.append(menu.action("replace", error.revision, tr("Replace it"), ""))
        renaming = key if verb == "ask-name" else None
        return menu.lists(library.saved(), library.deleted(), tab.previous, renaming), message

    @app.callback(
        Input("download-scenario", "n_clicks"),
        State("scenario", "data"),
        prevent_initial_call=True,
    )
    def download(_clicks: int, data: Any) -> None:
        scenario = stores.scenario_in(data)
        name = file_name(words.scenario_name(scenario), suffix=".toml")
        stores.download(scenario_toml(scenario).encode(), name)


class _Tab:
    """One tab's scenario, and what the menu can do to it."""

    def __init__(
        self,
        library: Library,
        scenario: Scenario,
        revision: str | None,
        previous: Scenario | None,
        view: View,
    ) -> None:
        self._library, self._scenario, self._revision = library, scenario, revision
        self.previous, self._view = previous, view

    def do(self, verb: str, key: str, name: str, upload: str | None) -> str:
        """Do one thing, and return what to tell the user."""
        library = self._library
        match verb:
            case "save" | "save-name":
                return self._save(name, self._revision, replace=False)
            case "replace":
                return self._save(name, key, replace=True)
            case "open":
                return self._open(*library.open(key))
            case "preset" if key in PRESETS:
                return self._open(in_users_language(load_scenario(key)))
            case "back" if self.previous:
                return self._open(self.previous)
            case "upload-scenario":
                # Emptied, so that the same file can be chosen again once it is mended.
                set_props("upload-scenario", {"contents": None})
                return self._open(read_scenario(stores.uploaded_bytes(upload)))
            case "rename":
                was_open = library.open(key)[1] == self._revision
                renamed, revision = library.rename(key, name)
                if was_open:
                    stores.open_scenario(changed(self._scenario, {("name",): renamed.name}))
                    stores.put(revision=revision)
            case "duplicate":
                library.duplicate(key)
            case "delete":
                library.delete(key)
                return tr("Moved to Deleted, where it can be restored.")
            case "restore":
                library.restore(key)
        return ""

    def _save(self, name: str, seen: str | None, replace: bool) -> str:
        scenario = changed(self._scenario, {("name",): name})
        stores.put(revision=self._library.save(scenario, seen, replace))
        stores.open_scenario(scenario)
        return tr("Saved as “{name}”.", name=scenario.name)

    def _open(self, scenario: Scenario, revision: str | None = None) -> str:
        self.previous = self._scenario
        stores.open_scenario(scenario)
        # One plant's stock is not another's.
        stores.put(
            view={
                name: value
                for name, value in self._view.items()
                if not name.startswith(("stock_", "offer_"))
            }
        )
        stores.put(revision=revision, previous=self.previous.to_dict())
        return tr("Opened “{name}”.", name=words.scenario_name(scenario))


def _register_link(app: Dash) -> None:
    app.clientside_callback(
        stores.in_browser("readLink"), Output("opened-link", "data"), Input("tab", "data")
    )

    @app.callback(Output("notice-text", "children"), Input("opened-link", "data"))
    def start(text: Any) -> str:
        thesis = load_scenario("thesis").to_dict()
        link, notice = links.Link(thesis, thesis, {}, {}, None), ""
        try:
            link = links.read(str(text)) if text else link
        except InputError as error:
            notice = "\n".join([str(error), tr("The thesis plant is shown instead.")])
        base, scenario = map(_translated, (link.base, link.scenario))
        others = {side: _translated(data) for side, data in link.others.items()}
        stores.put(**link._replace(base=base, scenario=scenario, others=others)._asdict())
        stores.redraw()
        return notice

    @app.callback(
        Output("link", "data"),
        *(Input(name, "data") for name in links.Link._fields),
        prevent_initial_call=True,
    )
    def write_link(*state: Any) -> str:
        link = links.Link(*state)
        if link.scenario is None:
            raise PreventUpdate
        return links.write(link)

    app.clientside_callback(
        stores.in_browser("showLink"),
        Input("link", "data"),
        Input("url", "pathname"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("dismiss"),
        Output("notice-text", "children", allow_duplicate=True),
        Input("dismiss", "n_clicks"),
        prevent_initial_call=True,
    )


def _translated(data: Any) -> dict[str, Any]:
    return in_users_language(stores.scenario_in(data)).to_dict()
