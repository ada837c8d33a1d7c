"""The exact solver: scenario → arrays → kernels → solution.

Start with induction.py, which sweeps the year, and compiled/kernels.py, which backs up a stage.
"""
