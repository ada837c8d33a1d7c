"""What follows from a plant's log: its stock week by week, and its contracts' call-offs."""
