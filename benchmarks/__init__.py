"""Measurements of speed and memory; docs/benchmark.md gives the method and the results."""
