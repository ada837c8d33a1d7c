"""The four passes of a Bellman backup. kernels.py states their equations and runs them in turn."""
