"""The wiring of each page."""
