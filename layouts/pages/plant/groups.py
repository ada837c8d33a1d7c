"""Where each field stands on the Plant page, and which charts stand beside it."""

from typing import NamedTuple

from solver.text import mark


class Section(NamedTuple):
    """Fields of one table, the rarely used ones apart. The table "fuels" repeats for each fuel."""

    table: str
    usual: tuple[str, ...]
    folded: tuple[str, ...] = ()
    title: str = ""


class Group(NamedTuple):
    """One tab of the form."""

    title: str
    sections: tuple[Section, ...]
    charts: tuple[str, str]


GROUPS = {
    "climate": Group(
        mark("Climate"),
        (
            Section(
                "temperature",
                ("model", "mean_c", "amplitude_c", "probabilities", "class_width_c", "persistence"),
                ("phase", "offset_c", "skew", "lasting_share"),
            ),
        ),
        ("temperature", "classes"),
    ),
    "demand": Group(
        mark("Demand and boiler"),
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
            Section("reserve", ("name", "price")),
        ),
        ("demand_line", "demand_year"),
    ),
    "yard": Group(
        mark("Yard"),
        (
            Section(
                "",
                ("yard_capacity_mwh", "grid_step_mwh", "year_end", "interest_rate"),
                ("name", "latitude", "longitude", "currency", "fitted_years"),
            ),
        ),
        ("demand_year", "demand_line"),
    ),
    "fuels": Group(
        mark("Fuels"),
        (
            Section(
                "fuels",
                ("name", "price", "price_slope", "loss_per_month"),
                (
                    "handling_cost",
                    "storage_cost",
                    "max_stock_mwh",
                    "at_terminal",
                    "price_exponent",
                    "cold_premium",
                ),
            ),
        ),
        ("price_year", "price_volume"),
    ),
    "units": Group(
        mark("Units"),
        (Section("fuels", ("unit", "mwh_per_m3", "water_share", "mwh_per_tonne", "load_mwh")),),
        ("price_year", "price_volume"),
    ),
    "contracts": Group(
        mark("Contracts"),
        (
            Section(
                "fuels",
                ("contract_price", "contract_flex", "contract_penalty"),
                ("contract_mwh", "max_order_mwh"),
            ),
        ),
        ("demand_year", "price_year"),
    ),
    "risks": Group(
        mark("Risks"),
        (
            Section(
                "tight_market",
                ("start_probability", "mean_weeks", "price_factor", "max_order_mwh"),
                title=mark("Tight market"),
            ),
            Section("safety_stock", ("level_mwh", "penalty"), title=mark("Safety stock")),
        ),
        ("price_volume", "demand_year"),
    ),
}
