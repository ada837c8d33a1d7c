"""A worker: a long-lived process that takes jobs from the queue, one at a time.

It returns numbers, and so imports nothing that words or draws a page.
"""

import logging
import sys
import threading
import time
from contextlib import suppress

import psutil

from callbacks import warmup
from callbacks.jobs import task
from callbacks.jobs.queue import Job, Queue
from callbacks.storage.worker_folders import WorkerStorage, open_worker_storage
from solver.errors import InputError, internal_error_message
from solver.text import LANGUAGES, language, tr

_BEAT_SECONDS = 0.1


class _UnwantedError(Exception):
    """Every tab has cancelled the job, asked for another, or been closed."""


def drain(queue: Queue, storage: WorkerStorage, cores: int) -> None:
    """Run jobs until none is waiting."""
    while job := queue.take():
        ended = threading.Event()
        unwanted = threading.Event()
        threading.Thread(target=_beat, args=(queue, job, ended, unwanted), daemon=True).start()
        try:
            job.failure = _attempt(job, storage, cores, unwanted)
        finally:
            ended.set()
        if job.failure:
            queue.report(job)
        else:
            queue.finish(job)


def _beat(queue: Queue, job: Job, ended: threading.Event, unwanted: threading.Event) -> None:
    """Show that the worker is alive, pass on its progress, and learn if the job is unwanted."""
    while not ended.wait(_BEAT_SECONDS):
        # The queue may be out of reach for a moment; the next beat tries again.
        with suppress(InputError):
            if not queue.report(job):
                unwanted.set()


def _attempt(job: Job, storage: WorkerStorage, cores: int, unwanted: threading.Event) -> str:
    """Run a job, and return why it failed, if it did."""

    def set_progress(share: float, seconds_left: float) -> None:
        if unwanted.is_set():
            raise _UnwantedError
        job.progress = share, seconds_left

    try:
        wanted = task.Task.model_validate_json(job.task)
        language.set(wanted.language if wanted.language in LANGUAGES else "en")
        task.run(set_progress, wanted, storage, cores)
    except _UnwantedError:
        pass
    except InputError as error:
        return str(error)
    except MemoryError:
        return tr("The computer ran out of memory. Try a coarser step.")
    except OSError as error:
        return tr("The solution could not be stored: {cause}.", cause=error.strerror or error)
    except Exception:
        logging.getLogger("fuelyard").exception("A job failed")
        return internal_error_message()
    return ""


def serve_locally(server: psutil.Process, cores: int) -> None:
    """Work for a server on this machine for as long as it runs."""
    storage = open_worker_storage()
    queue = Queue(storage.jobs, time.time)
    warmup.run_every_kernel()
    while server.is_running():
        if queue.has_waiting():
            drain(queue, storage, cores)
        time.sleep(_BEAT_SECONDS / 2)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, psutil.NoSuchProcess):
        serve_locally(psutil.Process(int(sys.argv[1])), int(sys.argv[2]))
