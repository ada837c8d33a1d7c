"""Ways to decide a week: the optimal policy, and the benchmark policies that it is judged by."""
