"""Studies: a solution and the planner's inputs in, a report of words, charts and tables out."""

from layouts.components.report import Study
from layouts.pages.outlook import comparison, contracts, sensitivity, stress, year

# By name, so that a worker can tell which one a job asks for.
STUDIES: dict[str, type[Study]] = {each.__name__: each for each in Study.__subclasses__()}

__all__ = ["STUDIES", "comparison", "contracts", "sensitivity", "stress", "year"]
