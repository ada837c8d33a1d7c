"""`fuelyard worker`: running queued jobs for a server on this machine or another."""

import os
import socket

from dash import Dash

from callbacks.jobs import job
from callbacks.jobs.manager import job_manager
from callbacks.jobs.warmup import run_every_kernel
from callbacks.services import broker_url, open_services
from solver.errors import InputError


def work(jobs: int) -> None:
    """Take jobs until interrupted, this many at a time."""
    if not broker_url():
        raise InputError("A worker needs FUELYARD_BROKER, such as redis://localhost:6379/0.")
    services = open_services()
    services.line.withdraw("")  # fails now, and clearly, if Redis does not answer
    manager = job_manager(services)
    job.register(Dash(__name__, background_callback_manager=manager))
    # Before the pool forks, so that every process has the kernels.
    run_every_kernel()
    name = f"fuelyard-{os.getpid()}@{socket.gethostname()}"
    print(f"Worker {name} is ready (Ctrl+C stops it)", flush=True)
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    manager.handle.worker_main(
        ["--quiet", "worker", f"--concurrency={jobs}", f"--hostname={name}", *quiet]
    )
