"""Small random scenarios that use every field. Round numbers make ties common."""

from hypothesis import strategies as st

import solver
from solver.scenario.fields import MOST_FUELS

STEP = 1000
# The yard's size for each number of fuels, small enough for the oracle.
MOST_STEPS = {1: 14, 2: 6, 3: 3, 4: 2}


def one_of(*values):
    return st.sampled_from(values)


def schedule(*values):
    """Draw one of the values, or a list of them by quarter, month or week."""
    lists = [st.lists(one_of(*values), min_size=size, max_size=size) for size in (4, 12)]
    by_week = st.randoms(use_true_random=False).map(lambda rng: rng.sample(values * 52, 52))
    return st.one_of(one_of(*values), one_of(*values), *lists, by_week.map(list))


def table(required, **optional):
    return st.fixed_dictionaries(required, optional=optional)


FURTHER_CONTRACT = table(
    {"mwh": one_of(700, 2000, [1000, 0, 0, 2600]), "price": one_of(120, 140, [200, 90, 90, 200])},
    supplier=one_of("North", "South"),
    flex=one_of(0.2, 1),
    penalty=one_of(0.2, 0),
)


@st.composite
def fuels(draw, most_mwh):
    fuel = draw(
        table(
            {"name": st.just("Chips"), "price": schedule(150, 100, 135, 400, 0)},
            price_slope=one_of(0, 0.25, 2.5, 40),
            price_exponent=one_of(0.1, 0.5, 1, 2),
            cold_premium=one_of(0, 2, 30),
            contract_mwh=schedule(0, 1000, 1400, 9000),
            contract_price=schedule(0, 120, 200),
            contract_flex=one_of(0.2, 0.5, 1),
            contract_penalty=one_of(0.2, 0, 0.7),
            contracts=st.lists(FURTHER_CONTRACT, max_size=2),
            max_order_mwh=schedule(3000, 0, 1000, 2500),
            loss_per_month=one_of(0, 0.015, 0.2, 0.9),
            handling_cost=one_of(0, 4, 32.6, 1200),
            storage_cost=one_of(0, 0.1, 20),
            max_stock_mwh=one_of(most_mwh, 0, 1000, 2300),
        )
    )
    return fuel | {"at_terminal": "max_stock_mwh" in fuel and draw(st.booleans())}


@st.composite
def scenarios(draw, year_end=("worthless", "repeat"), models=("classes", "smooth")):
    count = draw(st.integers(1, MOST_FUELS))
    most_mwh = MOST_STEPS[count] * STEP
    weights = draw(one_of([1], [1, 2, 1], [3, 0, 1], [1, 4, 9, 3, 0]))
    data = table(
        {
            "interest_rate": one_of(0.05, 0, 0.4),
            "grid_step_mwh": st.just(STEP),
            "yard_capacity_mwh": one_of(most_mwh, most_mwh - 500, STEP),
            "year_end": one_of(*year_end),
            "temperature": table(
                {
                    "model": one_of(*models),
                    "mean_c": one_of(8, 2),
                    "amplitude_c": one_of(9.37, 0),
                    "phase": one_of(0.699, 0.2),
                    "class_width_c": schedule(6.8, 3, 0),
                    "probabilities": st.just([weight / sum(weights) for weight in weights]),
                },
                offset_c=schedule(0, -2, 1.5),
                persistence=one_of(0, 0.45, 0.9),
                skew=schedule(-0.25, 0, 0.6),
                lasting_share=one_of(0.12, 0.8),
            ),
            "demand": table(
                {"at_zero_c_mwh": one_of(2500, 4100, 9000), "per_degree_mwh": one_of(130, 0, 400)},
                base_load_mwh=one_of(0, 500, 1700),
                other_heat_mwh=schedule(700, 0, 3000),
                scatter=one_of(0.03, 0.5),
                boiler_max_mwh=schedule(3500, 0, 1499, 20000),
            ),
            "reserve": table({"name": st.just("Oil"), "price": schedule(1000, 150, 120)}),
            "fuels": st.lists(fuels(most_mwh), min_size=count, max_size=count),
        },
        safety_stock=table({"level_mwh": schedule(2500, 0, 6000), "penalty": one_of(6, 0, 300)}),
        tight_market=table(
            {"start_probability": one_of(0.02, 0, 0.5, 1), "mean_weeks": one_of(4, 1)},
            price_factor=one_of(1.3, 1, 8),
            max_order_mwh=one_of(1000, 0, 2600),
        ),
    )
    drawn = draw(data)
    # One fuel at least has no limit on its share, and the limits add up to 1 at most.
    limits = draw(one_of((), (), (0.4,), (0.75,), (0, 0.9), (0.5, 0.5), (0.4, 0.3, 0.3)))
    for fuel, limit in zip(draw(st.permutations(drawn["fuels"]))[1:], limits, strict=False):
        fuel["max_share"] = limit
    # Without interest, stock that is never burned costs for ever, and the year never converges.
    if drawn["year_end"] == "repeat":
        drawn["interest_rate"] = drawn["interest_rate"] or 0.05
    return solver.parse_scenario(drawn)
