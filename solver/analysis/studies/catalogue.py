"""Which study a job asks for. A job names it by its class."""

from typing import Any

from solver.analysis.studies.benchmarks import Benchmarks, Replay
from solver.analysis.studies.sensitivity import Sensitivity
from solver.analysis.studies.stress import Stress
from solver.analysis.studies.study import Study
from solver.analysis.studies.tender import Tender
from solver.analysis.studies.year import Year

STUDIES: dict[str, type[Study[Any]]] = {
    "Year": Year,
    "Benchmarks": Benchmarks,
    "Replay": Replay,
    "Stress": Stress,
    "Tender": Tender,
    "Sensitivity": Sensitivity,
}
