"""The table of decisions under the planner's headings, and the columns that split an order."""

from collections.abc import Iterator, Sequence

from solver.calendar import stage_of
from solver.data.export import Cell, Column, Table
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.purchases import supply_curves
from solver.scenario.describing import market_name
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.text import tr


def decisions(solution: Solution, week: int) -> Table:
    """Return `Solution.table`, with each order under contract split into its parts."""
    scenario = solution.scenario
    decimals = 0 if float(scenario.grid_step_mwh).is_integer() else 3

    def by_fuel(heading: str) -> list[Column]:
        return [Column(f"{heading}: {fuel.name}", "MWh", decimals) for fuel in scenario.fuels]

    columns = [
        Column(tr("Week")),
        Column(tr("Market")),
        Column(tr("Temperature class")),
        *by_fuel(tr("Stock")),
        Column(tr("Expected cost (present value)"), scenario.money),
        *by_fuel(tr("Order")),
        *by_fuel(tr("Burn")),
        Column(f"{tr('Burn')}: {scenario.reserve_name}", "MWh", decimals),
    ]
    for _, fuel in under_contract(scenario):
        for column in order_parts(scenario):
            columns.append(column._replace(name=f"{column.name}: {fuel.name}"))
    return Table(tr("Week {week}", week=week), columns, _decision_rows(solution, week))


def _decision_rows(solution: Solution, week: int) -> Iterator[Sequence[Cell]]:
    """Yield the rows one part at a time, since a fine grid's would not fit in memory at once."""
    scenario = solution.scenario
    stage = stage_of(week)
    for part in solution.table_chunks(week):
        market = part["market"].iloc[0]
        class_index = part["temperature_class"].iloc[0] - 1
        anomaly = equations.class_anomaly(scenario)[stage, class_index]
        supply = supply_curves(scenario, stage, equations.markets(scenario).index(market), anomaly)
        for index, _ in under_contract(scenario):
            fuel_number = index + 1
            bought = supply[index].purchase(part[f"order_{fuel_number}"].to_numpy())
            part[f"call_off_{fuel_number}"] = bought.call_off
            part[f"spot_{fuel_number}"] = bought.spot
            part[f"penalty_{fuel_number}"] = bought.penalty
        part["market"] = market_name(scenario, market)
        yield from part.itertuples(index=False, name=None)


def under_contract(scenario: Scenario) -> list[tuple[int, Fuel]]:
    """List the fuels that have a contract, with their indices."""
    return [(index, fuel) for index, fuel in enumerate(scenario.fuels) if fuel.has_contract]


def order_parts(scenario: Scenario) -> list[Column]:
    """Return the columns that split an order."""
    return [
        Column(tr("Call-off"), "MWh"),
        Column(tr("Spot"), "MWh"),
        Column(tr("Contract penalty"), scenario.money),
    ]
