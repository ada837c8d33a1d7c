"""Thesis: where does the model come from, and does it match?"""
