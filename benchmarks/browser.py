"""What a hand on a slider feels, in Chromium at 1920 × 1080."""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.figure import Figure
from benchmarks.harness import STREAMLIT, Server, chromium

_HERE = Path(__file__).parent
_STEPS = 30
# Each page's address, the view to open, and the slider that gives it most to do.
_PAGES = (
    ("evidence", "", "K"),
    ("uncertainty", "", "M_low"),
    ("uncertainty?measure=prices", "", "M_low"),
    ("closures", "", "M"),
    ("yield", "", "K"),
    ("yield", "By fishing level", "K"),
    ("yield", "Map of both", "K"),
    ("compare", "", "M"),
    ("briefing", "", "M"),
    ("mark_recapture?preset=sanibel", "", "reporting_rate"),
    ("release_groups", "Tags that count", "steady_Z"),
    ("growth", "", "b_fixed"),
    ("fishing_pressure", "", "net_width"),
    ("size_mortality", "Catch curve", "K_length"),
    ("history", "Red snapper bycatch", "bycatch_multiplier"),
    ("your_data", "", "M"),
    ("sources", "", "M"),
)


def _open(browser: Browser, url: str, ready: str) -> Page:
    page = browser.new_page(viewport={"width": 1920, "height": 1080})
    page.add_init_script(path=_HERE / "probe.js")
    page.goto(url)
    page.wait_for_selector(ready, state="attached")
    return page


def _step_ms(page: Page, slider: str) -> float:
    """The median over steps that never repeat a value, so that no result is a remembered one."""
    page.wait_for_timeout(1000)
    page.locator(slider).first.focus()
    for step in range(1, _STEPS + 1):
        page.keyboard.press("ArrowLeft")
        page.wait_for_function(f"probe.times.length == {step}", polling=100)
        page.wait_for_timeout(120)
    times: list[float] = page.evaluate("probe.times")
    page.close()
    return statistics.median(times)


def _slider(key: str) -> str:
    return f'.slider[data-key="{key}"] input[type="range"]'


def _redraws_a_second(page: Page, key: str, seconds: float = 5) -> float:
    page.wait_for_timeout(1000)
    box = page.locator(_slider(key)).bounding_box()
    assert box
    page.mouse.move(box["x"] + box["width"] / 2, middle := box["y"] + box["height"] / 2)
    page.mouse.down()
    before, start = page.evaluate("probe.draws"), time.perf_counter()
    while (elapsed := time.perf_counter() - start) < seconds:
        page.mouse.move(box["x"] + box["width"] * (0.15 + 0.7 * abs(elapsed % 2 - 1)), middle)
        time.sleep(0.008)
    draws: int = page.evaluate("probe.draws") - before
    page.close()
    return draws / seconds


def measure() -> Iterator[Figure]:
    with chromium() as browser:
        with Server((*STREAMLIT, str(_HERE / "empty_page.py"))) as server:
            empty = _step_ms(
                _open(browser, server.url, '[data-testid="stText"]'),
                '[data-testid="stSlider"] :is(input, [role=slider])',
            )
        yield Figure("Slider step, empty Streamlit page", empty, "ms")
        start = time.perf_counter()
        with Server() as server:
            page = _open(browser, server.url, ".chart .trace")
            yield Figure("Process start to first chart", time.perf_counter() - start, "s", 5)
            yield Figure(
                "Slider step, home, F (all three charts change)", _step_ms(page, _slider("F")), "ms", 5 * empty
            )
            for key, charts in (("F", "three charts change"), ("M", "two change"), ("K", "one changes")):
                rate = _redraws_a_second(_open(browser, server.url, ".chart .trace"), key)
                yield Figure(f"Redraws in a drag, home, {key} ({charts})", rate, "a second", at_least=10)
            for address, view, key in _PAGES:
                page = _open(browser, server.url + address, "[data-run]")
                if view:
                    page.get_by_text(view, exact=True).click()
                name = ", ".join(filter(None, (f"`{address}`", view, key)))
                yield Figure(f"Slider step, {name}", _step_ms(page, _slider(key)), "ms", 10 * empty)
