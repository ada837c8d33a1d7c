"""How much should be signed for, at the scenario's contract prices?"""

from solver.analysis.answers import Answer, Numbers
from solver.analysis.progress import part_of
from solver.analysis.studies.study import Study, StudyContext
from solver.analysis.tender import alternatives, search
from solver.analysis.tender.alternatives import NEARLY_AS_GOOD, Outcome
from solver.scenario.fields import Scenario

# The shares of the study's time at which the search ends, and then the curve.
_SEARCH_END = 0.65
_CURVE_END = 0.95


class TenderAnswer(Answer):
    """The best plan and the alternatives. Costs are present values of a year."""

    volumes: Numbers  # (fuel, quarter) MWh in each week that has a price
    cost: float
    saving: float  # 0 if the scenario's own plan is kept
    share_due_to_grid: float  # of the saving
    share: float  # of the expected demand
    today: Outcome
    curve: list[Outcome]  # by rising share
    nearly_as_good: tuple[float, float]  # the least share and the greatest
    band_worths: dict[int, dict[float, float]]  # money per MWh, by fuel's index and band

    @property
    def slack(self) -> float:
        """How much more a plan that is nearly as good may cost."""
        return NEARLY_AS_GOOD * abs(self.cost)

    @property
    def best(self) -> Outcome:
        """The best plan's point on the curve."""
        return min(self.curve, key=lambda outcome: abs(outcome.share - self.share))

    def signed(self, scenario: Scenario) -> Scenario:
        """Return the studied scenario with the best plan."""
        return search.with_volumes(scenario, self.volumes) if self.saving else scenario


class Tender(Study[TenderAnswer]):
    """The scenario's own contract prices are the whole question."""

    effort = "many"

    def answer(self, context: StudyContext) -> TenderAnswer:
        scenario = context.solution.scenario
        best = search.best_volumes(scenario, part_of(context.progress, 0, _SEARCH_END))
        plan = best.scenario
        curve = alternatives.curve(plan, part_of(context.progress, _SEARCH_END, _CURVE_END))
        return TenderAnswer(
            volumes=search.volumes_of(plan),
            cost=best.cost,
            saving=best.saving,
            share_due_to_grid=alternatives.share_due_to_grid(scenario, best),
            share=alternatives.share_under_contract(plan),
            today=alternatives.outcome(scenario),
            curve=curve,
            nearly_as_good=alternatives.nearly_as_good(curve),
            band_worths={
                index: alternatives.flexibility(plan, index)
                for index, fuel in enumerate(plan.fuels)
                if fuel.has_contract
            },
        )
