"""Imported once by the fork server, so that every job starts with the solver loaded."""

import callbacks.jobs.job  # noqa: F401
from callbacks.jobs.warmup import run_every_kernel

run_every_kernel()
