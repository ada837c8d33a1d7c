"""Studies: a solution and the planner's inputs in, a report of words, charts and tables out."""

from layouts.studies import contracts, rivals, sensitivity, stress, year
from layouts.studies.study import Study

# By name, so that a worker can tell which one a job asks for.
STUDIES: dict[str, type[Study]] = {each.__name__: each for each in Study.__subclasses__()}

__all__ = ["STUDIES", "contracts", "rivals", "sensitivity", "stress", "year"]
