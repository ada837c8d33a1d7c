"""The earlier versions of a logged week, each with a button that restores it."""

from dash import html
from dash.development.base_component import Component

from layouts.components.controls import button
from layouts.stored import StoredPlant
from solver.calendar import Week
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.text import number, short_number, tr


def earlier_versions(stored: StoredPlant, week: Week) -> Component:
    """Draw them folded away, the latest first."""
    rows = [
        html.Div(
            [
                html.Span(_summary(entry)),
                button(tr("Restore"), "restore-entry", str(place), "link"),
            ],
            className="row",
        )
        for place, entry in enumerate(stored.earlier_entries)
        if entry.week == week
    ]
    if not rows:
        return html.Div()
    summary = html.Summary(tr("Earlier versions ({count})", count=len(rows)))
    return html.Details([summary, *reversed(rows)])


def _summary(entry: LogEntry) -> str:
    """Write every figure that can be typed, so that any two versions can be told apart."""
    parts = [f"{number(entry.temperature.celsius, 1)} °C", *map(_fuel_summary, entry.fuels)]
    if entry.reserve_burned_mwh is not None:
        parts.append(f"{tr('Reserve fuel')} {number(entry.reserve_burned_mwh)} MWh")
    if entry.reserve_price_per_mwh is not None:
        parts.append(f"{tr('Reserve price')} {number(entry.reserve_price_per_mwh)}")
    return " · ".join(parts)


def _fuel_summary(fuel: FuelEntry) -> str:
    unit = fuel.logged_unit
    parts = [
        tr(
            "{fuel}: stock {stock}, ordered {ordered}, delivered {delivered}",
            fuel=fuel.name,
            stock=unit.write(fuel.stock.mwh),
            ordered=unit.write(fuel.ordered_mwh),
            delivered=unit.write(fuel.arrived_mwh),
        )
    ]
    if fuel.burned_mwh is not None:
        parts.append(f"{tr('Burned').lower()} {unit.write(fuel.burned_mwh)}")
    for delivery in fuel.deliveries:
        if delivery.price_per_mwh is not None:
            price = unit.price_unit().from_base(delivery.price_per_mwh)
            parts.append(f"{tr('Price').lower()} {short_number(price, 2)}")
    return ", ".join(parts)
