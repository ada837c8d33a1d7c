"""Questions about a year, answered in numbers."""
