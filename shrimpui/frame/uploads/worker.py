"""Read one file. Run as a program, it takes a pickled request and writes pickled progress and then the outcome."""

import io
import os
import pickle
import sys
from collections.abc import Callable
from typing import Any

from shrimpcore.reading import Reading, TableError, read

Outcome = Reading | TableError


def attempt(content: bytes, kind: str, options: dict[str, Any], progress: Callable[[float], None]) -> Outcome:
    try:
        return read(io.BytesIO(content), kind, progress=progress, **options)
    except TableError as error:
        error.__context__ = error.__cause__ = None
        return error.with_traceback(None)  # The traceback would keep every cell alive.


def _send(message: float | Outcome) -> None:
    pickle.dump(message, sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(5)  # Other visitors' sliders come first.
    content, kind, options = pickle.load(sys.stdin.buffer)
    _send(attempt(content, kind, options, _send))
