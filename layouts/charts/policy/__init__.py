"""Charts of one week of a solved policy, for Explore, Compare and Thesis."""
