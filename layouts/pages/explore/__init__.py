"""Explore: what do orders, cost and burning look like for every stock?"""
