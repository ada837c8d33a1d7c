"""Where each field stands on the Plant page, and which charts stand beside it."""

from typing import NamedTuple

from solver.text import N_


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
        N_("Climate"),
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
            Section("reserve", ("name", "price")),
        ),
        ("demand_line", "demand_year"),
    ),
    "yard": Group(
        N_("Yard"),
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
        N_("Fuels"),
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
        N_("Units"),
        (Section("fuels", ("unit", "mwh_per_m3", "water_share", "mwh_per_tonne", "load_mwh")),),
        ("price_year", "price_volume"),
    ),
    "contracts": Group(
        N_("Contracts"),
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
        N_("Risks"),
        (
            Section(
                "tight_market",
                ("start_probability", "mean_weeks", "price_factor", "max_order_mwh"),
                title=N_("Tight market"),
            ),
            Section("safety_stock", ("level_mwh", "penalty"), title=N_("Safety stock")),
        ),
        ("price_volume", "demand_year"),
    ),
}
