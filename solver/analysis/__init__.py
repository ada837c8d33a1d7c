"""Questions put to a solution, answered in numbers. No module here words or draws an answer."""
