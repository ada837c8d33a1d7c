"""Weather forecasts: reading the services' files, and the weekly means that they give."""
