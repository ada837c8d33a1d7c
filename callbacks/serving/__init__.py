"""The web server: starting it, guarding it, and its own routes."""
