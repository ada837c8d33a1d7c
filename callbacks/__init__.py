"""What happens: events change a tab's state, long solves queue, and some things are stored."""
