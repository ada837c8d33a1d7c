"""What numba compiles, and what it takes to do so."""
