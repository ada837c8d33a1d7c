"""This week's controls, apart from the week and the stocks."""

from layouts.state import State, View
from layouts.studies.start import with_fact, with_given_temperatures
from layouts.widgets.controls import Entry, Options, Range
from layouts.widgets.pickers import market_picker
from solver.forecasts.means import Means, WeekMean
from solver.planning import inputs
from solver.scenario.describing import unit_of
from solver.scenario.fields import Scenario
from solver.scenario.units import in_own_unit
from solver.text import tr, typed_number

_DAYS = [Range(name, "", "", 0, 7, 7, 0.01) for name in ("forecast_days", "forecast_next_days")]


class Controls:
    """The controls, for the fuel that an offer is of."""

    def __init__(self, scenario: Scenario, view: View) -> None:
        self.temperature = Entry(
            "celsius",
            tr("Mean temperature"),
            "",
            inputs.TEMPERATURE,
            unit="°C",
            placeholder=tr("normal"),
        )
        self.forecast = Entry(
            "celsius_next",
            tr("Next week's forecast"),
            "",
            inputs.NEXT_TEMPERATURE,
            unit="°C",
            placeholder=tr("none"),
        )
        self.skill = Entry(
            "skill",
            tr("Forecast skill"),
            tr("How well forecasts correlate with what comes: 0 not at all, 0.99 nearly fully."),
            inputs.SKILL,
            # A recorded week comes back with the skill that it was planned with.
            str(view.get("forecast_skill", typed_number(inputs.DEFAULT_SKILL))),
        )
        self.market = market_picker(scenario, "this_")
        self.truckload = Entry(
            "truckload", tr("Truckload"), "", inputs.TRUCKLOAD, f"{inputs.TRUCKLOAD_MWH:g}", "MWh"
        )
        fuels = {str(number): fuel.name for number, fuel in enumerate(scenario.fuels, 1)}
        self.offer_fuel = Options("offer_fuel", tr("A spot offer of"), fuels)
        offered = scenario.fuels[int(self.offer_fuel.read(view)) - 1]
        volume, price = (in_own_unit(kind, offered) for kind in (inputs.VOLUME, inputs.PRICE))
        self.offer_volume = Entry("offer_volume", tr("Volume"), "", volume, unit=volume.unit)
        self.offer_price = Entry(
            "offer_price", tr("Price"), "", price, unit=unit_of(scenario, price)
        )
        answers = {"no": tr("Not taken"), "yes": tr("Accepted")}
        self.offer_taken = Options("offer_taken", tr("The offer"), answers)


def with_forecast(state: State, means: Means) -> State:
    """Fill in the temperatures that a forecast covers, and keep where they are from."""
    this, following = (typed_number(round(each.celsius, 1)) for each in (means.this, means.next))
    given = {"celsius_next": following if means.next.days else ""}
    given |= {"celsius": this} if means.this.days else {}
    state = with_fact(state.without_view("forecast_"), "forecast_source", means.source)
    return with_given_temperatures(state, given).viewing(
        {
            "forecast_days": means.this.days,
            "forecast_next_days": means.next.days,
        }
    )


def forecast_in_use(view: View) -> Means | None:
    """Return the source and coverage of the forecast, until its figure for next week is changed."""
    if "forecast_source" not in view or view.get("forecast_gave_celsius_next") != view.get(
        "celsius_next"
    ):
        return None
    return Means(
        str(view["forecast_source"]), *(WeekMean(0, each.position(view)) for each in _DAYS)
    )
