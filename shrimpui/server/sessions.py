"""Frees the memory of tabs that are gone.

Streamlit forgets a disconnected session only when the next one disconnects, and frees it only at some later collection.
"""

import asyncio
import gc
from threading import Event
from typing import Any

from streamlit import get_option
from streamlit.runtime import Runtime

_LONGEST_WAIT_SECONDS = 10
_closed = Event()


def close(session: str) -> None:
    """End a session with its uploads and downloads. Call it on the event loop."""
    Runtime.instance().close_session(session)
    _closed.set()


async def sweep() -> None:
    """Runs for the life of the server."""
    known: set[str] = set()
    left = 0
    while True:
        await asyncio.sleep(min(_LONGEST_WAIT_SECONDS, max(get_option("server.disconnectedSessionTTL"), 1)) / 2)
        present = _present()
        # A run may still be ending, and Streamlit deletes a download at the second asking. So look twice.
        left = 2 if known - present or _closed.is_set() else left
        _closed.clear()
        known = present
        if left:
            left -= 1
            Runtime.instance().media_file_mgr.remove_orphaned_files()
            gc.collect()


def _present() -> set[str]:
    """The sessions that are left once those past their time have been shut down."""
    manager: Any = Runtime.instance()._session_mgr
    for _, expired in manager._session_storage._cache.expire():
        expired.session.shutdown()
    return {info.session.id for info in manager.list_sessions()}
