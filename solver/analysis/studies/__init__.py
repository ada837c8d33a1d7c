"""The questions that a planner asks, one in each module, with the types of their answers."""
