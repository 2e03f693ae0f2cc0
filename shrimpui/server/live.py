"""The live channel: a slider's step goes straight to the view function, without a Streamlit run.

The first message is the visit's token. Each later one is an edit, and is answered before the next is read.
"""

import asyncio
import json
from contextlib import suppress
from urllib.parse import urlsplit

import msgspec
from starlette.concurrency import run_in_threadpool
from starlette.requests import HTTPConnection
from starlette.websockets import WebSocket, WebSocketDisconnect

from shrimpui.frame.visit import Visit

_LONGEST_MESSAGE, _TOKEN_WAIT_SECONDS = 2000, 10
_REFUSED = 1008
_TURN, _TURN_SECONDS = asyncio.Lock(), 0.04


class _Refused(Exception):
    """The other end is not one of our pages, or its visit is over."""


def is_ours(connection: HTTPConnection) -> bool:
    """Whether it comes from a page of this host."""
    return urlsplit(connection.headers.get("origin", "")).netloc == connection.headers.get("host")


async def _receive(socket: WebSocket) -> str:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    text = message.get("text")
    if not isinstance(text, str) or len(text) > _LONGEST_MESSAGE:
        raise _Refused
    return text


def _answer(token: str, message: str) -> str:
    # The visit is looked up at each step, so that an open socket does not keep it in memory.
    visit = Visit.find(token)
    try:
        edit = json.loads(message)
    except (ValueError, RecursionError):
        raise _Refused from None
    if visit is None or not isinstance(edit, dict):
        raise _Refused
    return msgspec.json.encode(visit.step(edit), enc_hook=lambda number: number.item()).decode()


async def _in_turn(token: str, message: str) -> str:
    """Quick steps go one at a time, as threads that vie for the interpreter slow each other down.

    A step that outlasts its turn goes on in its thread, and holds up its own visitor only.
    """
    async with _TURN:
        step = asyncio.ensure_future(run_in_threadpool(_answer, token, message))
        await asyncio.wait([step], timeout=_TURN_SECONDS)
    return await step


async def serve(socket: WebSocket) -> None:
    with suppress(WebSocketDisconnect):
        try:
            if not is_ours(socket):
                raise _Refused
            await socket.accept()
            token = await asyncio.wait_for(_receive(socket), _TOKEN_WAIT_SECONDS)
            if Visit.find(token) is None:
                raise _Refused
            await socket.send_text("{}")
            while True:
                await socket.send_text(await _in_turn(token, await _receive(socket)))
        except (_Refused, TimeoutError):
            await socket.close(_REFUSED)
