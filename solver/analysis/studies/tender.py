"""How much should be signed for, of the scenario's offers?"""

from solver.analysis.answers import Answer, Numbers
from solver.analysis.progress import Progress, part_of
from solver.analysis.studies.study import Study, StudyContext
from solver.analysis.tender import alternatives
from solver.analysis.tender.alternatives import NEARLY_AS_GOOD
from solver.analysis.tender.appraisal import Outcome, outcome
from solver.analysis.tender.break_even import break_even_prices
from solver.analysis.tender.offers import Offers
from solver.analysis.tender.search import Best, Search, with_todays
from solver.scenario.fields import Scenario

# The shares of the time for the plans at which the cheapest is found, and then the safer ones.
_CHEAPEST_END = 0.5
_FRONTIER_END = 0.85
# The plans' share of the study's time if it has alternatives, and the curve's share of those.
_PLANS_END = 0.6
_CURVE_END = 0.5


class Plan(Answer):
    """What to sign for, and what the year then costs."""

    volumes: Numbers  # (offer, quarter) MWh in each week that has a price
    outcome: Outcome
    is_todays: bool  # the scenario's own, whose weeks may differ within a quarter

    def signed(self, scenario: Scenario) -> Scenario:
        """Return the studied scenario with this plan."""
        return scenario if self.is_todays else Offers(scenario).signed(self.volumes)


class Alternatives(Answer):
    """Less or more of the cheapest plan, and other bands."""

    curve: list[Outcome]  # by rising share
    nearly_as_good: tuple[float, float]  # the least share and the greatest
    band_worths: dict[int, dict[float, float]]  # money per MWh, by offer's index and band

    @classmethod
    def to(cls, plan: Scenario, progress: Progress) -> "Alternatives":
        """Work out the alternatives to a plan."""
        curve = alternatives.curve(plan, part_of(progress, 0, _CURVE_END))
        return cls(
            curve=curve,
            nearly_as_good=alternatives.nearly_as_good(curve),
            band_worths=alternatives.band_worths(plan, part_of(progress, _CURVE_END, 1)),
        )

    @property
    def slack(self) -> float:
        """How much more a plan that is nearly as good may cost."""
        return NEARLY_AS_GOOD * abs(min(plan.expected for plan in self.curve))


class TenderAnswer(Answer):
    """The plans, and each offer's break-even price. Costs are present values of a year."""

    plans: list[Plan]  # from the cheapest to the safest
    today: Outcome
    share_due_to_grid: float  # of the cheapest plan's saving
    break_even: list[float | None]  # money per MWh, by offer
    alternatives: Alternatives | None

    def saving(self, plan: Plan) -> float:
        """Return how much less a plan is expected to cost than today's; negative if more."""
        return self.today.expected - plan.outcome.expected


class Tender(Study[TenderAnswer]):
    """The scenario's own offers are the question. The alternatives take many more solves."""

    effort = "many"
    solves = 100
    with_alternatives: bool = False

    def answer(self, context: StudyContext) -> TenderAnswer:
        scenario = context.solution.scenario
        progress = part_of(context.progress, 0, _PLANS_END if self.with_alternatives else 1)
        search = Search(scenario)
        found = search.cheapest(part_of(progress, 0, _CHEAPEST_END))
        frontier = search.frontier(found.scenario, part_of(progress, _CHEAPEST_END, _FRONTIER_END))
        today = outcome(scenario)
        frontier = with_todays(frontier, scenario, today)
        cheapest, result = frontier[0]
        best = Best(cheapest, result.expected, found.cost_today)
        break_even = break_even_prices(cheapest, part_of(progress, _FRONTIER_END, 1))
        the_rest = part_of(context.progress, _PLANS_END, 1)
        return TenderAnswer(
            plans=[
                Plan(volumes=Offers(plan).volumes_today(), outcome=own, is_todays=plan == scenario)
                for plan, own in frontier
            ],
            today=today,
            share_due_to_grid=alternatives.share_due_to_grid(scenario, best),
            break_even=break_even,
            alternatives=Alternatives.to(cheapest, the_rest) if self.with_alternatives else None,
        )
