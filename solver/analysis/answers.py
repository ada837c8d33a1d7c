"""The types that let a result pass through JSON and come back as it was."""

from typing import Annotated

import numpy as np
from pydantic import ConfigDict, PlainSerializer, PlainValidator

from solver.base_models import StoredModel
from solver.model.equations import Floats

# An array of floats, which is a list in JSON.
Numbers = Annotated[
    Floats,
    PlainValidator(lambda values: np.asarray(values, float)),
    PlainSerializer(lambda values: values.tolist()),
]


class Answer(StoredModel):
    """A result, or a part of one: numbers in base units, and no text for a user to read."""

    # Left to itself, pydantic writes an infinite number as null, and cannot read that back.
    model_config = ConfigDict(ser_json_inf_nan="constants")
