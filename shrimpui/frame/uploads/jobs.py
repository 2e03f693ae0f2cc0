"""Read each file once, away from Streamlit's runs, and only a few at a time.

Reading is Python code that holds the interpreter's lock, so a large file gets a process of its own. That also hands
all its working memory back when it ends. A small one is done sooner than a process could start, and gets a thread.
"""

import logging
import os
import pickle
import subprocess
import sys
import time
import weakref
from contextlib import suppress
from dataclasses import dataclass, field
from threading import BoundedSemaphore, Event, Thread, Timer
from typing import Any

from shrimpcore.reading import TableError, unpacked_size
from shrimpui.frame.uploads import worker
from shrimpui.frame.uploads.worker import Outcome

AT_ONCE = 2
_SMALL_BYTES, _MOST_SECONDS = 200_000, 180
_LARGE_SLOTS, _SMALL_SLOTS = BoundedSemaphore(AT_ONCE), BoundedSemaphore(AT_ONCE)


@dataclass
class _Work:
    """What a job shares with its thread. The thread must not hold the job, or dropping it would stop nothing."""

    progress: float | None = None
    outcome: Outcome | None = None
    process: subprocess.Popen[bytes] | None = None
    dropped: bool = False
    done: Event = field(default_factory=Event)

    def advance(self, share: float) -> None:
        self.progress = share

    def drop(self) -> None:
        self.dropped = True
        if process := self.process:
            process.kill()


class Job:
    """A reading that starts at once, and stops when nothing refers to it any more."""

    def __init__(self, content: bytes, kind: str, options: dict[str, Any]) -> None:
        self._work, self._began = _Work(), time.monotonic()
        self.is_small = len(content) <= _SMALL_BYTES and unpacked_size(content) <= _SMALL_BYTES
        weakref.finalize(self, self._work.drop)
        Thread(target=_run, args=(self._work, self.is_small, (content, kind, options)), daemon=True).start()

    @property
    def progress(self) -> float | None:
        """The share that is done, or None while it waits for its turn."""
        return self._work.progress

    def outcome(self, within: float = 0) -> Outcome | None:
        """The outcome, if it comes `within` so many seconds of the job's start."""
        self._work.done.wait(max(self._began + within - time.monotonic(), 0))
        return self._work.outcome


def _run(work: _Work, small: bool, request: tuple[bytes, str, dict[str, Any]]) -> None:
    slots = _SMALL_SLOTS if small else _LARGE_SLOTS
    while not slots.acquire(timeout=0.2):
        if work.dropped:
            return
    try:
        work.advance(0.0)
        work.outcome = worker.attempt(*request, work.advance) if small else _in_a_process(work, request)
    except Exception:
        logging.getLogger("shrimpui").exception("The reader failed")
        work.outcome = TableError("Reading it met a fault in the program, and the server's log has the details.")
    finally:
        slots.release()
        work.done.set()


def _in_a_process(work: _Work, request: tuple[bytes, str, dict[str, Any]]) -> Outcome:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-P", "-m", worker.__name__]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
    limit = Timer(_MOST_SECONDS, process.kill)
    limit.daemon = True
    work.process = process
    with suppress(OSError, EOFError, pickle.UnpicklingError), process:
        assert process.stdin and process.stdout
        try:
            limit.start()
            if not work.dropped:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
            while not work.dropped:
                message: float | Outcome = pickle.load(process.stdout)
                if not isinstance(message, float):
                    return message
                work.advance(message)
        finally:
            limit.cancel()
            process.kill()
    return TableError("The reading stopped before its end. Save the one table that is needed as CSV, and try again.")
