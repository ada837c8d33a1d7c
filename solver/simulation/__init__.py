"""What happens when a strategy is followed: sample paths, the runs along them, and their costs."""
