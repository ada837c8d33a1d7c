"""The model as equations: costs, demand, weather and the calendar."""
