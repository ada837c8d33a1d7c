"""Charts of what a scenario's inputs mean, before anything is solved, for Plant and Set-up."""

from layouts.charts.inputs import demand, prices, weather

CHARTS = {
    "temperature": weather.over_the_year,
    "classes": weather.distribution,
    "demand_line": demand.against_temperature,
    "demand_year": demand.over_the_year,
    "price_year": prices.over_the_year,
    "price_volume": prices.against_volume,
}
