"""The tiles that show each quantity small, against the total stock. A click draws one large."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.charts.policy.quantities import Quantity, quantities
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.components.controls import Options, attributes
from layouts.state import View
from solver.analysis.policy.profiles import Profile
from solver.text import tr

# The lowest value stands this many per cent from the top, so that a sliver of it can be seen.
_FLOOR_PER_CENT = 96


def tiles(policy: WeekPolicy, large: Options, view: View) -> Component:
    """Draw a tile for each quantity that can be chosen as the `large` one."""
    by_key = quantities(policy.scenario)
    shown = [by_key[key] for key in large.options]
    high = max(quantity.along(policy.profile).max() for quantity in shown)
    buttons = []
    for quantity in shown:
        content = [
            html.Span(quantity.title),
            html.B(quantity.write(policy.value(quantity))),
            _silhouette(quantity, policy.profile, high),
        ]
        is_large = quantity.key == large.read(view)
        pressed: dict[str, Any] = {"aria-pressed": "true" if is_large else "false"}
        click = attributes(action="view", name=large.name, value=quantity.key)
        buttons.append(html.Button(content, title=quantity.title, **pressed, **click))
    heading = tr("At the usual stock") if policy.chosen is None else tr("At the chosen stock")
    return html.Div([html.P(heading, className="note"), *buttons], className="tiles")


def _silhouette(quantity: Quantity, profile: Profile, high: float) -> Component:
    """Draw the area under a profile, by clipping a coloured box to a polygon."""
    values = quantity.along(profile)
    low = min(0, values.min())
    from_the_left = 100 * profile.stock / (profile.stock[-1] or 1)
    from_the_top = _FLOOR_PER_CENT - _FLOOR_PER_CENT * (values - low) / ((high - low) or 1)
    corners = [f"{x:.1f}% {y:.1f}%" for x, y in zip(from_the_left, from_the_top, strict=True)]
    polygon = f"polygon(0 100%, {', '.join(corners)}, 100% 100%)"
    style = {"clipPath": polygon, "background": quantity.colour}
    return html.Span(className="silhouette", style=style)
