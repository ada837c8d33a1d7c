"""How much should be signed for, of the scenario's offers?"""

from solver.analysis.answers import Answer, Numbers
from solver.analysis.progress import part_of
from solver.analysis.studies.study import Study, StudyContext
from solver.analysis.tender import alternatives
from solver.analysis.tender.alternatives import NEARLY_AS_GOOD
from solver.analysis.tender.appraisal import Outcome, outcome
from solver.analysis.tender.break_even import break_even_prices
from solver.analysis.tender.offers import Offers
from solver.analysis.tender.search import Best, Search
from solver.scenario.fields import Scenario

# The shares of the study's time at which each of its parts ends.
_CHEAPEST_END = 0.35
_FRONTIER_END = 0.65
_PRICES_END = 0.7
_CURVE_END = 0.9


class Plan(Answer):
    """What to sign for, and what the year then costs."""

    volumes: Numbers  # (offer, quarter) MWh in each week that has a price
    outcome: Outcome
    is_todays: bool  # the scenario's own, whose weeks may differ within a quarter

    def signed(self, scenario: Scenario) -> Scenario:
        """Return the studied scenario with this plan."""
        return scenario if self.is_todays else Offers(scenario).signed(self.volumes)


class TenderAnswer(Answer):
    """The plans, and the alternatives to the cheapest. Costs are present values of a year."""

    plans: list[Plan]  # from the cheapest to the safest
    today: Outcome
    share_due_to_grid: float  # of the cheapest plan's saving
    break_even: list[float | None]  # money per MWh, by offer
    curve: list[Outcome]  # by rising share
    nearly_as_good: tuple[float, float]  # the least share and the greatest
    band_worths: dict[int, dict[float, float]]  # money per MWh, by offer's index and band

    @property
    def slack(self) -> float:
        """How much more a plan that is nearly as good may cost."""
        return NEARLY_AS_GOOD * abs(self.plans[0].outcome.expected)

    def saving(self, plan: Plan) -> float:
        """Return how much less a plan is expected to cost than today's; negative if more."""
        return self.today.expected - plan.outcome.expected


class Tender(Study[TenderAnswer]):
    """The scenario's own offers are the whole question."""

    effort = "many"

    def answer(self, context: StudyContext) -> TenderAnswer:
        scenario, progress = context.solution.scenario, context.progress
        search = Search(scenario)
        found = search.cheapest(part_of(progress, 0, _CHEAPEST_END))
        frontier = search.frontier(found.scenario, part_of(progress, _CHEAPEST_END, _FRONTIER_END))
        cheapest, result = frontier[0]
        best = Best(cheapest, result.expected, found.cost_today)
        break_even = break_even_prices(cheapest, part_of(progress, _FRONTIER_END, _PRICES_END))
        curve = alternatives.curve(cheapest, part_of(progress, _PRICES_END, _CURVE_END))
        return TenderAnswer(
            plans=[
                Plan(volumes=Offers(plan).volumes_today(), outcome=own, is_todays=plan == scenario)
                for plan, own in frontier
            ],
            today=outcome(scenario),
            share_due_to_grid=alternatives.share_due_to_grid(scenario, best),
            break_even=break_even,
            curve=curve,
            nearly_as_good=alternatives.nearly_as_good(curve),
            band_worths=alternatives.band_worths(cheapest, part_of(progress, _CURVE_END, 1)),
        )
