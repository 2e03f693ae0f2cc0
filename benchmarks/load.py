"""Many visitors on one server. They speak Streamlit's protocol, as twenty browsers would swamp the machine."""

import asyncio
import json
import random
import statistics
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.figure import Figure
from benchmarks.harness import Server

_SECONDS, _VISITORS = 40, 20
_SOAK_PAGES = ("", "evidence", "uncertainty", "closures", "yield", "mark_recapture", "growth", "fishing_pressure")


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, seed: int) -> None:
        self._socket, self._page, self.random = socket, page, random.Random(seed)
        self._sliders = self._page_hash = ""
        self.errors = 0

    async def run(self) -> float:
        """Move the slider for F, or at first just open the page. Returns the milliseconds to the run's end."""
        request, edit_id = BackMsg(), ""
        request.rerun_script.page_name, request.rerun_script.page_script_hash = self._page, self._page_hash
        if self._sliders:
            edit_id = f"{self.random.uniform(0.02, 1):.6f}"
            trigger = request.rerun_script.widget_states.widgets.add(
                id=f"$$STREAMLIT_INTERNAL_KEY_{self._sliders}__events"
            )
            trigger.json_trigger_value = json.dumps(
                [{"event": "edit", "value": {"id": edit_id, "key": "F", "text": edit_id}}]
            )
        start, echoed = time.perf_counter(), False
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await asyncio.wait_for(self._socket.recv(decode=False), 60))
            self._page_hash = message.navigation.page_script_hash or self._page_hash
            element = message.delta.new_element
            self.errors += element.WhichOneof("type") in ("exception", "alert")
            if element.bidi_component.id.endswith("sliders_main"):
                self._sliders = element.bidi_component.id
            if element.bidi_component.component_name == "shrimp_echo":
                echoed = json.loads(element.bidi_component.json)["edit"] == edit_id
            if message.WhichOneof("type") == "script_finished":
                self.errors += not echoed
                return 1000 * (time.perf_counter() - start)


@asynccontextmanager
async def _visit(server: Server, seed: int, page: str = "") -> AsyncIterator[Visitor]:
    async with connect(f"ws://127.0.0.1:{server.port}/_stcore/stream", max_size=None, proxy=None) as socket:
        visitor = Visitor(socket, page, seed)
        await visitor.run()
        yield visitor


async def _crowd(server: Server, size: int) -> tuple[list[float], int]:
    """Everyone moves a slider at a random moment of every second."""

    async def keep_moving(visitor: Visitor) -> list[float]:
        times, start = [], time.perf_counter()
        for second in range(_SECONDS):
            await asyncio.sleep(start + second + visitor.random.random() - time.perf_counter())
            times.append(await visitor.run())
        return times

    async with AsyncExitStack() as stack:
        visitors = [await stack.enter_async_context(_visit(server, seed)) for seed in range(size)]
        results = await asyncio.gather(*map(keep_moving, visitors))
    return [each for times in results for each in times], sum(visitor.errors for visitor in visitors)


async def _soak(server: Server) -> tuple[list[float], int]:
    """Megabytes in use after each of 200 visitors has made 50 runs and left."""
    process, memory, errors = psutil.Process(server.process.pid), [], 0
    for seed in range(200):
        async with _visit(server, seed, _SOAK_PAGES[seed % len(_SOAK_PAGES)]) as visitor:
            for _ in range(50):
                await visitor.run()
        errors += visitor.errors
        memory.append(process.memory_info().rss / 1e6)
    return memory, errors


def measure() -> Iterator[Figure]:
    with Server() as server:
        (alone, _), (crowded, errors) = (asyncio.run(_crowd(server, size)) for size in (1, _VISITORS))
        one, many = (statistics.quantiles(times, n=20, method="inclusive")[-1] for times in (alone, crowded))
        yield Figure("Server's answer, 1 visitor, median", statistics.median(alone), "ms")
        yield Figure("Server's answer, 1 visitor, p95", one, "ms")
        yield Figure(f"Server's answer, {_VISITORS} visitors, median", statistics.median(crowded), "ms")
        yield Figure(f"Server's answer, {_VISITORS} visitors, p95", many, "ms", 2 * one)
        memory, soak_errors = asyncio.run(_soak(server))
        for visitors in (100, 150, 200):
            yield Figure(
                f"Memory after {50 * visitors:,} runs and {visitors} visitors", memory[visitors - 1], "MB", 400
            )
        yield Figure("Errors under load", errors + soak_errors + server.log().count("Traceback"), "", 0)
