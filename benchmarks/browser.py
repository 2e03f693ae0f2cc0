"""What a hand on a slider feels, in Chromium at 1920 × 1080, beside earlier releases and an empty Streamlit page."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.figure import Figure
from benchmarks.harness import FIRST, ROOT, SECOND, STREAMLIT, Server, chromium, compile_sources, release

_HERE = Path(__file__).parent
_EMPTY = partial(Server, (*STREAMLIT, str(_HERE / "empty_page.py")))
_TEXT, _CURVE = '[data-testid="stText"]', ".chart .trace"
_STEPS, _STARTS = 30, 5
_ONE_SEX, _TWO_SEXES = "preset=berry", "preset=brown"
_PLAN = f"closures?{_TWO_SEXES}&closure=on&effort_multiplier=0.8"
# What is dragged, at an address that both releases have; its slider; and the slider that did its work at `SECOND`.
_DRAGS = (
    *((f"Explore, one sex, {key}", f"?{_ONE_SEX}", key, key) for key in ("M", "F", "K")),
    ("Explore, two sexes, M", f"?{_TWO_SEXES}", "M", "M"),
    ("Plan, two sexes, effort", _PLAN, "effort_multiplier", "effort_multiplier"),
    ("Plan, two sexes, smallest size", _PLAN, "smallest_weight", "t_capture"),
    ("Plan, two sexes, share closed", _PLAN, "closure_share", "closure_start"),
    ("Plan, two sexes, closure's start", _PLAN, "closure_start", "closure_start"),
    ("Plan, two sexes, closure's end", _PLAN, "closure_end", "closure_end"),
    ("Plan, two sexes, effort that moves", _PLAN, "displaced", "displaced"),
)


def _open(browser: Browser, url: str, ready: str) -> Page:
    page = browser.new_page(viewport={"width": 1920, "height": 1080})
    page.add_init_script(path=_HERE / "probe.js")
    page.goto(url)
    page.wait_for_selector(ready, state="attached")
    return page


def _start_seconds(browser: Browser, server: Callable[[], Server], ready: str) -> float:
    start = time.perf_counter()
    with server() as running, _open(browser, running.url, ready):
        return time.perf_counter() - start


def _step_ms(page: Page, slider: str) -> float:
    """The median over steps that never repeat a value, so that no result is a remembered one."""
    with page:
        page.wait_for_timeout(1000)
        page.locator(slider).first.focus()
        for step in range(1, _STEPS + 1):
            page.keyboard.press("ArrowLeft")
            page.wait_for_function(f"probe.times.length == {step}", polling=100)
            page.wait_for_timeout(400)
        times: list[float] = page.evaluate("probe.times")
    return statistics.median(times)


def _slider(key: str) -> str:
    return f'.slider[data-key="{key}"] input[type="range"]'


def _redraws_a_second(page: Page, url: str, key: str, seconds: float = 4) -> float:
    page.goto(url)
    page.wait_for_selector(f"[data-live] {_CURVE}", state="attached")
    page.locator(_slider(key)).first.scroll_into_view_if_needed()
    page.wait_for_timeout(1000)
    box = page.locator(_slider(key)).first.bounding_box()
    assert box
    page.mouse.move(box["x"] + box["width"] / 2, middle := box["y"] + box["height"] / 2)
    page.mouse.down()
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < seconds:
        page.mouse.move(box["x"] + box["width"] * (0.15 + 0.7 * abs(elapsed % 2 - 1)), middle)
        time.sleep(0.008)
    redraws: int = page.evaluate("probe.redraws")
    page.mouse.up()
    return redraws / seconds


def starts() -> Iterator[Figure]:
    compile_sources(ROOT)
    with chromium() as browser, release(FIRST) as folder:
        starters = ((_EMPTY, _TEXT), (partial(Server, folder=folder), _CURVE), (Server, _CURVE))
        rounds = [[_start_seconds(browser, *each) for each in starters] for _ in range(_STARTS)]
    empty, before, ours = map(statistics.median, zip(*rounds, strict=True))
    yield Figure("Process start to an empty Streamlit page", empty, "s")
    yield Figure(f"Process start to first chart (release 1.0: {before:.1f})", ours, "s", 1.4 * empty)


def steps() -> Iterator[Figure]:
    with chromium() as browser:
        with _EMPTY() as server:
            empty = _step_ms(_open(browser, server.url, _TEXT), '[data-testid="stSlider"] :is(input, [role=slider])')
        yield Figure("Slider step, empty Streamlit page", empty, "ms")
        with Server() as server:
            for name, query in (("one sex", "?preset=berry"), ("two sexes", "?preset=brown")):
                step = _step_ms(_open(browser, server.url + query, _CURVE), _slider("F"))
                yield Figure(f"Slider step to redrawn charts, Explore, {name}", step, "ms", 3 * empty)


def drags() -> Iterator[Figure]:
    with chromium() as browser, release(SECOND) as folder, Server(folder=folder) as old, Server() as new:
        pages = {server: _open(browser, server.url, _CURVE) for server in (old, new)}

        @cache
        def rate(server: Server, address: str, key: str) -> float:
            return _redraws_a_second(pages[server], server.url + address, key)

        for what, address, key, earlier in _DRAGS:
            before = rate(old, address, earlier)
            yield Figure(f"Redraws in a drag, {what}", rate(new, address, key), "a second", at_least=before)
