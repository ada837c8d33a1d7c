"""Where each field stands on the Plant page, and which charts stand beside it."""

from collections.abc import Callable
from typing import NamedTuple

from layouts.charts.inputs import demand, prices, weather
from layouts.components.chart_cards import Chart
from solver.scenario.fields import Scenario
from solver.text import N_


class Section(NamedTuple):
    """Fields of one table, the rarely used ones apart. The table "fuels" repeats for each fuel."""

    table: str  # empty for the scenario's own fields
    usual: tuple[str, ...]
    folded: tuple[str, ...] = ()
    title: str = ""  # only for a table that can be added and removed


class Group(NamedTuple):
    """One tab of the form."""

    title: str
    sections: tuple[Section, ...]
    charts: tuple[Callable[[Scenario], Chart], ...]


GROUPS = {
    "fuels": Group(
        N_("Fuels and prices"),
        (
            Section(
                "fuels",
                ("price", "price_slope"),
                ("name", "handling_cost", "price_exponent", "cold_premium"),
            ),
            Section("reserve", ("price",), ("name",)),
        ),
        (prices.over_the_year, prices.against_volume),
    ),
    "contracts": Group(
        N_("Contracts"),
        (Section("fuels", ("supplier",)),),  # under the fuel's contracts, which contracts.py draws
        (demand.over_the_year, prices.over_the_year),
    ),
    "units": Group(
        N_("Units and deliveries"),
        (
            Section(
                "fuels",
                ("unit", "mwh_per_m3", "water_share", "mwh_per_tonne", "load_mwh", "max_order_mwh"),
            ),
        ),
        (prices.over_the_year, prices.against_volume),
    ),
    "yard": Group(
        N_("Yard"),
        (
            Section(
                "",
                ("yard_capacity_mwh", "year_end", "interest_rate"),
                ("grid_step_mwh", "name", "latitude", "longitude", "currency", "fitted_years"),
            ),
            Section("fuels", ("loss_per_month",), ("storage_cost", "max_stock_mwh", "at_terminal")),
        ),
        (demand.over_the_year, demand.against_temperature),
    ),
    "demand": Group(
        N_("Demand and boiler"),
        (
            Section(
                "demand",
                (
                    "at_zero_c_mwh",
                    "per_degree_mwh",
                    "base_load_mwh",
                    "other_heat_mwh",
                    "boiler_max_mwh",
                ),
                ("scatter",),
            ),
            Section("fuels", ("max_share",)),
        ),
        (demand.against_temperature, demand.over_the_year),
    ),
    "climate": Group(
        N_("Climate"),
        (
            Section(
                "temperature",
                ("mean_c", "amplitude_c", "persistence"),
                (
                    "model",
                    "probabilities",
                    "class_width_c",
                    "phase",
                    "offset_c",
                    "skew",
                    "lasting_share",
                ),
            ),
        ),
        (weather.over_the_year, weather.distribution),
    ),
    "risks": Group(
        N_("Risks"),
        (
            Section(
                "tight_market",
                ("start_probability", "mean_weeks", "price_factor", "max_order_mwh"),
                title=N_("Delivery stops or a tight market"),
            ),
            Section("", ("spot_price_spread",)),
            Section("safety_stock", ("level_mwh", "penalty"), title=N_("Safety stock")),
        ),
        (prices.against_volume, demand.over_the_year),
    ),
}
