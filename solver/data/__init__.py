"""Files in and out: reading records and forecasts, fitting a scenario to them, and export."""
