"""Figures as plain dictionaries, since Plotly's classes take longer than a solve."""
