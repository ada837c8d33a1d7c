"""Instructions that numba has no Python for: SIMD vectors, and counters that threads share."""
