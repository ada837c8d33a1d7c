"""Charts of one week of a solved policy, for Explore, Compare and Thesis."""

from layouts.charts.policy.week_policy import Policy

__all__ = ["Policy"]
