"""The model, stated once: what is exogenous, what can be bought, the limits, and a week's step."""
