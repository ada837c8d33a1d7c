"""Studies: a solution and the planner's inputs in, a report of words, charts and tables out."""
