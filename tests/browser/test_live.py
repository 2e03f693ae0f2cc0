"""The live channel: its guards, and what a drag leaves behind with it and without it."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from tests.browser.conftest import Dashboard

SHOWN = """() => ({
    words: [...document.querySelectorAll("[data-testid=stMain] .slot")].map((slot) => slot.innerText),
    sliders: [...document.querySelectorAll(".slider input[type=text]")].map((box) => box.value),
    figures: [...document.querySelectorAll(".chart > div")].map((chart) => [chart.data, chart.layout.yaxis.range]),
    buttons: [...document.querySelectorAll(".stMain .stButton button")].map((b) => [b.innerText, b.disabled]),
})"""


def drag(tab, key, *shares):
    track = tab.slider(key).bounding_box()
    middle = track["y"] + track["height"] / 2
    tab.page.mouse.move(track["x"] + track["width"] / 2, middle)
    tab.page.mouse.down()
    for share in shares:
        tab.page.mouse.move(track["x"] + share * track["width"], middle, steps=12)
    tab.page.mouse.up()
    tab.settle()
    tab.link(f"&{key}={tab.box(key).input_value()}&")


def assert_same_screen(tab, other):
    """Streamlit's buttons can arrive after the run has ended, and charts are fitted to their room after that."""
    for _ in range(100):
        if tab.page.evaluate(SHOWN) == other.page.evaluate(SHOWN):
            return
        tab.page.wait_for_timeout(200)
    assert tab.page.evaluate(SHOWN) == other.page.evaluate(SHOWN)


@pytest.mark.parametrize(("path", "key"), [("", "K"), ("closures?preset=berry", "M"), ("mark_recapture", "area")])
def test_after_a_drag_the_screen_is_what_its_link_opens(dashboard, visit, path, key):
    tab = dashboard(path)
    expect(tab.page.locator("[data-live]")).to_be_attached()
    drag(tab, key, 0.1, 0.9, 0.7)
    assert_same_screen(tab, visit(tab.page.url))


def test_sliders_fall_back_to_runs_where_the_channel_is_blocked(browser, server, visit):
    with browser.new_context(viewport={"width": 1920, "height": 1080}) as context:
        context.add_init_script(
            """const Real = WebSocket;
            window.WebSocket = class extends Real {
              constructor(address, ...rest) { super(String(address).replace("shrimp-live", "blocked"), ...rest); }
            };"""
        )
        tab = Dashboard(context.new_page(), f"{server.url}?preset=berry")
        drag(tab, "K", 0.2, 0.7)
        expect(tab.page.locator("[data-live]")).to_have_count(0)
        assert tab.box("t_recruit").input_value() != "15"
        assert_same_screen(tab, visit(tab.page.url))


def test_the_channel_admits_only_its_own_page_and_checks_what_it_is_sent(browser, server):
    address, origin = f"ws://{urlsplit(server.url).netloc}/shrimp-live", server.url.rstrip("/")
    with browser.new_context() as context:
        page, sent = context.new_page(), []
        page.on(
            "websocket", lambda socket: "shrimp-live" in socket.url and socket.on("framesent", lambda t: sent.append(t))
        )
        Dashboard(page, f"{server.url}?M=0.05")
        expect(page.locator("[data-live]")).to_be_attached()
        token = sent[0]
        assert len(token) >= 43

        for foreign in (None, "http://127.0.0.1:1"):
            with pytest.raises(InvalidStatus):
                connect(address, origin=foreign, proxy=None)
        for messages in (["guess"], [token, "x" * 3000], [token, "[]"], [token, "{"], [token, b"{}"]):
            with connect(address, origin=origin, proxy=None) as socket, pytest.raises(ConnectionClosed):
                for message in messages:
                    socket.send(message)
                    socket.recv(30)
        with connect(address, origin=origin, proxy=None) as socket:
            socket.send(token)
            socket.recv(30)
            for key, text in (("M", "7"), ("M", "nan"), ("preset", "berry"), ("M", "0.06")):
                socket.send(json.dumps({"id": text, "key": key, "text": text}))
                query = json.loads(socket.recv(30))["echo"]["query"]
                assert f"&M={text if text == '0.06' else '0.05'}&" in query
                assert "preset=kutkuhn" in query
