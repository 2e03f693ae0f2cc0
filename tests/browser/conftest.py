import os
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server, chromium, chromium_path

expect.set_options(timeout=30_000)


def require(found, what):
    """A missing program skips its tests, except in CI."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
    return found


@pytest.fixture(name="require")
def require_fixture():
    return require


@pytest.fixture(scope="package")
def browser():
    require(chromium_path(), "Chromium (on the PATH, or named in the variable CHROMIUM)")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def server(browser):
    with Server() as running:
        yield running
        assert "Traceback" not in running.log()


class Dashboard:
    """One visitor's tab."""

    def __init__(self, page, url=None):
        self.page, self.main = page, page.get_by_test_id("stMain")
        self.errors, self.requests = [], []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        if url:
            page.goto(url)
        self.settle()

    def beside(self, url):
        """Another tab of the same browser."""
        return Dashboard(self.page.context.new_page(), url)

    def settle(self):
        """Wait until Python has answered every edit and the charts have been drawn."""
        # A chart's container is there before its script has loaded and made the chart.
        self.page.wait_for_function(
            """() => document.querySelector("[data-settled]")
                && !document.querySelector("[data-stale-chart], [data-keeping]")
                && document.querySelector("[data-test-script-state=notRunning]")
                && [...document.querySelectorAll(".st-key-page_charts")].every((box) => box.querySelector(".chart"))
                && [...document.querySelectorAll(".chart > div")].every((chart) => chart.data)"""
        )
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20)))")

    def after(self, action):
        """Do something that starts a run, and wait for its end."""
        before = self.page.locator("[data-run]").get_attribute("data-run")
        action()
        expect(self.page.locator("[data-run]")).not_to_have_attribute("data-run", before)
        self.settle()

    def click(self, text):
        self.after(self.page.get_by_text(text, exact=True).locator("visible=true").first.click)

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).first.click()
        self.after(self.page.get_by_role("option", name=option, exact=True).click)

    def go(self, title, menu=None):
        if menu:
            self.page.get_by_test_id("stHeader").get_by_text(menu, exact=True).locator("visible=true").first.click()
        self.after(self.page.locator("a:visible").filter(has_text=title).first.click)

    def slider(self, key):
        return self.page.locator(f'.slider[data-key="{key}"] input[type=range]').first

    def box(self, key):
        return self.page.locator(f'.slider[data-key="{key}"] input[type=text]').first

    def type(self, key, text):
        self.box(key).fill(text)
        self.after(lambda: self.box(key).press("Enter"))

    def upload(self, name, content, within=None):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.after(lambda: (within or self.main).locator("input[type=file]").set_input_files(file))

    def download(self, label):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).first.click()
        return started.value.path()

    def chart(self, key, expression):
        return self.page.locator(f'.chart[data-key="{key}"] > div').evaluate(f"(chart) => {expression}")

    def drawing(self):
        """The shapes that are really on the screen."""
        return self.page.evaluate("[...document.querySelectorAll('.chart .trace path')].map((path) => path.outerHTML)")

    def link(self, containing):
        self.page.wait_for_function("(part) => location.search.includes(part)", arg=containing)
        return dict(parse_qsl(urlsplit(self.page.url).query))

    @property
    def answer(self):
        return self.page.locator(".answer")


@pytest.fixture
def visit(browser):
    """Open an address as a new visitor. No visit may raise a script error or leave this host."""
    tabs = []

    def open_tab(url, prepare=lambda context: None, **options):
        context = browser.new_context(**{"viewport": {"width": 1920, "height": 1080}} | options)
        prepare(context)
        tabs.append(Dashboard(context.new_page(), url))
        return tabs[-1]

    yield open_tab
    for tab in tabs:
        tab.page.context.close()
        assert tab.errors == []
        assert {urlsplit(url).hostname for url in tab.requests} <= {"127.0.0.1", None}


@pytest.fixture
def dashboard(visit, server):
    return lambda path="", **options: visit(server.url + path, **options)
