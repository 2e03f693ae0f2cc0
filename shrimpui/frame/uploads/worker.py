"""Do one job. Run as a program, it takes the pickled work, and writes pickled progress and then the outcome."""

import os
import pickle
import sys
from collections.abc import Callable
from typing import Any

from shrimpcore.common.errors import InputError


def attempt(work: Callable[..., Any], progress: Callable[..., None]) -> Any:
    """The work's result, or its refusal."""
    try:
        return work(progress=progress)
    except InputError as error:
        return InputError(str(error))  # The first one's traceback would keep all the work's data alive.


def _send(ended: bool, message: object) -> None:
    pickle.dump((ended, message), sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(5)  # Other visitors' sliders come first.
    _send(True, attempt(pickle.load(sys.stdin.buffer), lambda *progress: _send(False, progress)))
