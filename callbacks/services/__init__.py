"""The only code that reaches the internet, and only when a user presses its button."""
