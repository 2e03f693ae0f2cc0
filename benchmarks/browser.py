"""What a hand on a slider feels, in Chromium at 1920 × 1080, beside release 1.0 and an empty Streamlit page."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.figure import Figure
from benchmarks.harness import ROOT, STREAMLIT, Server, chromium, compile_sources, first_release

_HERE = Path(__file__).parent
_EMPTY = partial(Server, (*STREAMLIT, str(_HERE / "empty_page.py")))
_TEXT, _CURVE = '[data-testid="stText"]', ".chart .trace"
_STEPS, _STARTS = 30, 5
# The page, a slider that gives it much to do, and the target as a multiple of release 1.0's redraws.
_DRAGS = (
    ("", "M", 2.5),
    ("", "F", 2.5),
    ("", "K", 2.5),
    ("closures", "M", 2),
    ("closures", "closure_start", 2),
    ("uncertainty", "M_low", 2),
    ("mark_recapture", "reporting_rate", 2),
    ("mark_recapture", "M", 2),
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


def _redraws_a_second(page: Page, key: str, seconds: float = 6) -> float:
    with page:
        page.locator(_slider(key)).first.scroll_into_view_if_needed()
        page.wait_for_timeout(1500)
        box = page.locator(_slider(key)).first.bounding_box()
        assert box
        page.mouse.move(box["x"] + box["width"] / 2, middle := box["y"] + box["height"] / 2)
        page.mouse.down()
        start = time.perf_counter()
        while (elapsed := time.perf_counter() - start) < seconds:
            page.mouse.move(box["x"] + box["width"] * (0.15 + 0.7 * abs(elapsed % 2 - 1)), middle)
            time.sleep(0.008)
        redraws: int = page.evaluate("probe.redraws")
    return redraws / seconds


def starts() -> Iterator[Figure]:
    compile_sources(ROOT)
    with chromium() as browser, first_release() as folder:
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
            for name, query in (("one sex", "?preset=berry"), ("two sexes", "")):
                step = _step_ms(_open(browser, server.url + query, _CURVE), _slider("F"))
                yield Figure(f"Slider step to redrawn charts, home, {name}", step, "ms", 3 * empty)


def drags() -> Iterator[Figure]:
    with chromium() as browser, first_release() as folder, Server(folder=folder) as old, Server() as new:
        for address, key, times in _DRAGS:
            before, one_sex, two_sexes = (
                _redraws_a_second(_open(browser, f"{server.url}{address}?preset={preset}&closure=on", _CURVE), key)
                for server, preset in ((old, "berry"), (new, "berry"), (new, "brown"))
            )
            for name, rate in (("one sex", one_sex), ("two sexes", two_sexes)):
                what = f"Redraws in a drag, `{address or 'home'}`, {key}, {name} (release 1.0: {before:.1f})"
                yield Figure(what, rate, "a second", at_least=times * before)
