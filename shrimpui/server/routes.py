"""What the web server needs besides Streamlit's own routes."""

import asyncio
import gc
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from importlib import import_module

from starlette.formparsers import MultiPartParser
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route, WebSocketRoute
from streamlit import get_option, net_util

from shrimpcore.scenarios import library
from shrimpui.paths import PLOTLY_JS, STATIC
from shrimpui.server import live, sessions, work
from shrimpui.views import catalogue

_FILES = {path.name: path for path in (*STATIC.glob("*.js"), PLOTLY_JS)}


async def _script(request: Request) -> Response:
    path = _FILES.get(request.path_params["name"])
    if path is None:
        return Response(status_code=404)
    # Browsers ask each time, so that an upgrade never meets last release's scripts.
    headers = {"Cache-Control": "no-cache"}
    response = FileResponse(path, media_type="text/javascript", headers=headers, stat_result=path.stat())
    if request.headers.get("if-none-match", "").removeprefix("W/") == response.headers["etag"]:
        return Response(status_code=304, headers=headers)
    return response


# The prefix is whatever sub-path the app is hosted on.
ROUTES = [
    route
    for prefix in ("", "/{prefix:path}")
    for route in (
        Route(f"{prefix}/shrimp-assets/{{name}}", _script),
        WebSocketRoute(f"{prefix}/shrimp-live", live.serve),
        Route(f"{prefix}/shrimp-work/{{action}}", work.serve, methods=["POST"]),
    )
]


def keep_private() -> None:
    """Keep visitors' data off the disk, and the server's traffic on its own host."""
    # Starlette would move any upload above 1 MB to a temporary file.
    MultiPartParser.spool_max_size = (get_option("server.maxUploadSize") + 1) * 2**20
    # When a request comes from a foreign origin, Streamlit would ask an outside service for its own address.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)


def _send_without_delay() -> None:
    """Turn off Nagle's algorithm, which would hold the end of each run back by 40 ms.

    Streamlit leaves it on and offers no way to its listening socket, whose options the connections inherit.
    """
    for candidate in gc.get_objects():
        if type(candidate) is socket.socket and candidate.family in (socket.AF_INET, socket.AF_INET6):
            with suppress(OSError):
                candidate.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    keep_private()
    _send_without_delay()
    # Load the science before the first visitor comes, and spare the collector from ever rescanning it.
    import_module("shrimpui.frame.sidebar")
    catalogue.views()
    gc.freeze()
    library.configured().refresh()
    sweeper = asyncio.create_task(sessions.sweep())
    yield
    sweeper.cancel()
