"""Set up my plant: from a few answers to a saved plant."""
