"""Fitting a scenario's climate and demand to measurements."""
