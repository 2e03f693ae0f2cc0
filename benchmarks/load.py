"""Many visitors on one server. They speak the pages' protocols, as a hundred browsers would swamp the machine."""

import asyncio
import json
import random
import statistics
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Any
from urllib.parse import parse_qsl

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Origin

from benchmarks.figure import Figure
from benchmarks.harness import SECOND, Server, release

_SECONDS = 20
_SOAK_PAGES = ("", "plan", "evidence", "size_mortality", "yield", "mark_recapture")


class Visitor:
    """Does what the page's scripts do: a step goes over the live channel, and a run follows if the page is behind."""

    live: ClientConnection

    def __init__(self, socket: ClientConnection, page: str, query: str, seed: int) -> None:
        self._socket, self._page, self._query, self.random = socket, page, query, random.Random(seed)
        self._page_hash = ""
        self.echo: dict[str, Any] = {}
        self.errors = 0

    async def run(self) -> None:
        request = BackMsg()
        script = request.rerun_script
        script.page_name, script.page_script_hash, script.query_string = self._page, self._page_hash, self._query
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await asyncio.wait_for(self._socket.recv(decode=False), 60))
            self._page_hash = message.navigation.page_script_hash or self._page_hash
            element = message.delta.new_element
            self.errors += element.WhichOneof("type") in ("exception", "alert")
            if element.bidi_component.component_name == "shrimp_echo":
                self.echo = json.loads(element.bidi_component.json)
            if message.WhichOneof("type") == "script_finished":
                return

    async def step(self) -> float:
        """Move the slider for F. Returns the milliseconds until all that it changed has arrived."""
        F, start = round(self.random.uniform(0.02, 1), 6), time.perf_counter()
        await self.live.send(json.dumps({"key": "F", "text": str(F)}))
        mounted, self.echo = self.echo, json.loads(await asyncio.wait_for(self.live.recv(), 60))["echo"]
        if self.echo["shape"] != mounted["shape"]:
            await self.run()
        self.errors += float(dict(parse_qsl(self.echo["query"]))["F"]) != F
        return 1000 * (time.perf_counter() - start)


@asynccontextmanager
async def _visit(server: Server, seed: int, query: str = "", page: str = "") -> AsyncIterator[Visitor]:
    host = f"127.0.0.1:{server.port}"
    async with AsyncExitStack() as stack:
        socket = await stack.enter_async_context(connect(f"ws://{host}/_stcore/stream", max_size=None, proxy=None))
        visitor = Visitor(socket, page, query, seed)
        await visitor.run()
        live = connect(f"ws://{host}/shrimp-live", origin=Origin(f"http://{host}"), max_size=None, proxy=None)
        visitor.live = await stack.enter_async_context(live)
        await visitor.live.send(visitor.echo["token"])
        await visitor.live.recv()
        yield visitor


async def _crowd(server: Server, size: int, query: str) -> tuple[float, float, int]:
    """Everyone moves a slider at a random moment of every second. Returns the median, the p95 and the errors."""

    async def keep_moving(visitor: Visitor) -> list[float]:
        times, start = [], time.perf_counter()
        for second in range(_SECONDS):
            await asyncio.sleep(start + second + visitor.random.random() - time.perf_counter())
            times.append(await visitor.step())
        return times

    async with AsyncExitStack() as stack:
        visitors = [await stack.enter_async_context(_visit(server, seed, query)) for seed in range(size)]
        times = [each for results in await asyncio.gather(*map(keep_moving, visitors)) for each in results]
    p95 = statistics.quantiles(times, n=20, method="inclusive")[-1]
    return statistics.median(times), p95, sum(visitor.errors for visitor in visitors)


async def _soak(server: Server) -> tuple[list[float], int]:
    """Megabytes in use after each of 200 visitors has made 25 steps and left."""
    process, memory, errors = psutil.Process(server.process.pid), [], 0
    for seed in range(200):
        async with _visit(server, seed, page=_SOAK_PAGES[seed % len(_SOAK_PAGES)]) as visitor:
            for _ in range(25):
                await visitor.step()
        errors += visitor.errors
        memory.append(process.memory_info().rss / 1e6)
    return memory, errors


def crowd() -> Iterator[Figure]:
    with release(SECOND) as folder, Server(folder=folder) as old, Server() as new:
        errors = 0
        for name, query in (("one sex", "preset=berry"), ("two sexes", "preset=brown")):
            _, target, _ = asyncio.run(_crowd(old, 100, query))
            median, p95, failed = asyncio.run(_crowd(new, 100, query))
            errors += failed
            yield Figure(f"100 visitors on Explore, {name}, median", median, "ms")
            yield Figure(f"100 visitors on Explore, {name}, p95", p95, "ms", target)
        yield Figure("Errors in the crowd", errors + new.log().count("Traceback"), "", 0)


def soak() -> Iterator[Figure]:
    with Server() as server:
        memory, errors = asyncio.run(_soak(server))
        for visitors in (100, 200):
            yield Figure(
                f"Memory after {visitors} visitors and {25 * visitors:,} steps", memory[visitors - 1], "MB", 400
            )
        yield Figure("Errors among them", errors + server.log().count("Traceback"), "", 0)
