"""The app's scripts and the chart library."""

import gzip
from functools import cache

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from shrimpui.paths import PLOTLY_JS, STATIC

_FILES = {path.name: path for path in (*STATIC.glob("*.js"), PLOTLY_JS)}


@cache
def _packed(name: str, _version: str) -> bytes:
    """Left to Streamlit, the chart library would be compressed again for each visitor, while all others waited."""
    return gzip.compress(_FILES[name].read_bytes(), compresslevel=1)


def script(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _FILES:
        return Response(status_code=404)
    status = _FILES[name].stat()
    version = f'"{status.st_mtime_ns:x}-{status.st_size:x}"'
    # Browsers ask each time, so that an upgrade never meets last release's scripts.
    headers = {"Cache-Control": "no-cache", "ETag": f"W/{version}", "Vary": "Accept-Encoding"}
    if request.headers.get("if-none-match", "").removeprefix("W/") == version:
        return Response(status_code=304, headers=headers)
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_packed(name, version), 200, headers | {"Content-Encoding": "gzip"}, "text/javascript")
    return Response(_FILES[name].read_bytes(), 200, headers, "text/javascript")


def with_scripts(app: ASGIApp) -> ASGIApp:
    """Names our scripts in Streamlit's page, so that they load beside its own and not after the first run."""
    modules = "".join(f'<link rel="modulepreload" href="./shrimp-assets/{path.name}">' for path in STATIC.glob("*.js"))
    tags = f'<script id="plotly" async src="./shrimp-assets/{PLOTLY_JS.name}"></script>{modules}</head>'.encode()

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        asked = Headers(scope=scope) if scope["type"] == "http" else Headers()
        # Downloads, such as the briefing, have an extension.
        if "text/html" not in asked.get("accept", "") or "." in scope["path"].rpartition("/")[2]:
            return await app(scope, receive, send)

        async def changed(message: Message) -> None:
            if message["type"] == "http.response.start":
                del MutableHeaders(scope=message)["content-length"]
            elif "body" in message:
                message["body"] = message["body"].replace(b"</head>", tags, 1)
            await send(message)

        plain = [(name, value) for name, value in scope["headers"] if name != b"accept-encoding"]
        return await app({**scope, "headers": plain}, receive, changed)

    return serve
