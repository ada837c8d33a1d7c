"""A plant's Mondays: the week's inputs, the order sheet and the log."""
