"""The exact solver: scenario → arrays → kernels → solution."""
