"""Using a solution: this week's advice, simulated years, rivals, and what-ifs."""
