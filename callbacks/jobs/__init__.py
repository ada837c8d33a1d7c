"""Long solves, as Dash background callbacks that wait their turn."""
