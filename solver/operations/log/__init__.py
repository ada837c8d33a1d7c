"""A plant's log: the facts of each recorded week."""
