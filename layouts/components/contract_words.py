"""How is a contract summed up in a few words?"""

from layouts import words
from solver.model.schedules import mean_price
from solver.operations.delivery_plan import yearly
from solver.scenario.contract import Contract
from solver.scenario.fields import Scenario
from solver.text import short_number, tr
from solver.units import Unit


def in_brief(scenario: Scenario, terms: Contract, unit: Unit) -> str:
    """Give a contract's yearly volume, band and mean price, in one of its fuel's units."""
    if not terms.has_volume and not terms.has_price:
        return tr("no volume or price")
    per_unit = unit.price_unit()
    amount = short_number(per_unit.from_base(mean_price(terms.price)), 1)
    price = f"{amount}\u00a0{tr(per_unit.name, currency=scenario.money)}"
    if not terms.has_volume:
        return tr("no volume, offered at {price}", price=price)
    return tr(
        "{volume} a year ±{band} at {price}",
        volume=unit.with_decimals(0).write(yearly(terms.mwh)),
        band=words.percent(terms.flex),
        price=price,
    )
