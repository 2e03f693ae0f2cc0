"""Work survives a reload, a sleep and a restart, whatever the visitor does first."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server
from shrimpcore.scenarios import saved
from shrimpcore.scenarios.workspace import Workspace
from tests.browser import working
from tests.browser.working import PAGE, WORK, as_saved, card, held, open_work


def slider(tab):
    tab.box("area").fill("1200")
    tab.box("area").press("Enter")
    tab.link("area=1200")
    return WORK.edit(area=1200)


def page_link(tab):
    tab.page.get_by_role("link", name="Compare").click()
    expect(tab.main.get_by_role("columnheader", name="Kept").first).to_be_visible()
    tab.link("M=0.05")
    return WORK


def menu(tab):
    tab.page.get_by_role("combobox", name="Judge the catch by").click()
    tab.page.get_by_role("option").nth(1).click()
    tab.link("measure=prices")
    return WORK.edit(measure="prices")


def save(tab):
    return WORK


def briefing(tab):
    assert "Bay &lt;b&gt;*x*" in tab.download("Download the briefing").read_text("utf-8")
    return WORK


def open_file(tab):
    other = Workspace().edit(M=0.3)
    working.choose_file(tab, saved.dump(other))
    tab.link("M=0.3&")
    assert held(tab) == as_saved(other)
    tab.page.get_by_role("button", name="Undo Open").click()
    tab.link("M=0.05")
    return WORK


ACTIONS = (slider, page_link, menu, save, briefing, open_file)


# Holds back the work on its way to the server, until `release` is called.
HOLD = """
    const pass = fetch;
    window.fetch = async (address, options) => {
        if (String(address).includes("/restore?")) await new Promise((done) => (window.release = done));
        return pass(address, options);
    };
"""


@pytest.mark.parametrize("loss", ["reload", "sleep", "restart"])
def test_each_first_action_finds_the_work(visit, loss):
    """One loss serves a tab for each action, which begins before that tab's work is back on the server."""
    sockets = []

    def prepare(context):
        context.add_init_script(working.WATCH + HOLD)
        if loss == "sleep":
            context.route_web_socket("**/_stcore/stream", lambda ws: sockets.extend([ws, ws.connect_to_server()]))

    with Server(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="1") as server:
        first = visit(server.url + PAGE, prepare=prepare, viewport={"width": 1366, "height": 768})
        tabs = [first, *(first.beside(server.url + ("briefing" if each is briefing else PAGE)) for each in ACTIONS[1:])]
        answers = [open_work(tab).answer.text_content() for tab in tabs]
        for tab in tabs:
            tab.page.evaluate("answers.clear()")
        if loss == "sleep":
            first.page.context.set_offline(True)
            for socket in sockets:
                socket.close()
            for tab in tabs:
                working.wait_until_dropped(tab, server.url, tab.page.evaluate("token"))
            first.page.context.set_offline(False)
        if loss == "restart":
            server.__exit__()
            server.__enter__()
        for action, tab, answer in zip(ACTIONS, tabs, answers, strict=True):
            if loss == "reload":
                tab.page.reload()
            tab.page.wait_for_function("'release' in window", timeout=90_000)
            assert set(tab.page.evaluate("[...answers]")) <= {answer}
            tab.page.evaluate("setTimeout(release, 300)")
            expected = action(tab)
            assert held(tab) == as_saved(expected), action.__name__
            if action in (save, briefing):
                tab.settle()
                assert set(tab.page.evaluate("[...answers]")) | {tab.answer.text_content()} == {answer}
            expect(card(tab)).to_have_count(0)
            assert tab.errors == []
            tab.page.close()
        assert "Traceback" not in server.log()


def test_without_the_live_channel_and_with_no_table_sent_twice(dashboard):
    def block(context):
        context.route_web_socket("**/shrimp-live", lambda ws: None)

    tab = open_work(dashboard(PAGE, prepare=block))
    tab.type("area", "1200")
    tab.link("area=1200")
    tab.page.reload()
    tab.settle()
    tab.type("area", "900")
    assert held(tab) == as_saved(WORK.edit(area=900))
    assert sum("shrimp-work/table" in url for url in tab.requests) == 1


def test_a_lost_table_gets_a_notice_that_stays_until_dismissed(dashboard):
    tab = open_work(dashboard(PAGE))
    tab.page.evaluate("import('./shrimp-assets/tables.js').then((tables) => tables.clear())")
    notice = tab.main.get_by_text("These tables were not restored, and no answer uses them: “monthly_effort.csv”")
    for _ in range(2):
        tab.page.reload()
        tab.settle()
        tab.type("area", str(1000 + _))
        tab.link(f"area={1000 + _}")
        expect(notice).to_be_visible()
    assert held(tab)["pinned"][0]["name"] == "Kept"
    tab.click("Dismiss")
    expect(notice).to_have_count(0)


def test_work_that_a_proxy_refuses_is_not_lost(dashboard):
    tab = open_work(dashboard(PAGE))
    tab.page.route("**/shrimp-work/restore?*", lambda route: route.fulfill(status=413))
    tab.page.reload()
    expect(card(tab, "could not be restored")).to_contain_text("proxy")
    assert held(tab, "Save it as a file")["data"] == as_saved(WORK)["data"]
    tab.page.get_by_role("button", name="Kept work in this browser").click()
    tab.after(tab.page.get_by_role("dialog").get_by_role("button", name="Continue").click)
    assert held(tab) == as_saved(WORK)


REFUSALS = {
    "could not store": """for (const name of ["localStorage", "sessionStorage", "indexedDB"])
        Object.defineProperty(window, name, { get() { throw new DOMException("Denied", "SecurityError"); } });""",
    "no room left": 'IDBObjectStore.prototype.put = () => { throw new DOMException("Full", "QuotaExceededError"); };',
}


def test_refused_or_full_storage_is_said_at_once_and_a_restart_still_loses_nothing(visit):
    server, tabs = Server(), []
    with server:
        for words, script in REFUSALS.items():
            tabs.append(open_work(visit(server.url + PAGE, prepare=lambda new, js=script: new.add_init_script(js))))
            expect(card(tabs[-1], words)).to_be_visible()
            assert held(tabs[-1], "Save the file") == as_saved(WORK)
    for tab in tabs:
        tab.page.wait_for_selector("[data-unsure]", state="attached")
        assert as_saved(saved.load(tab.download("Save scenario file").read_bytes())) == as_saved(WORK)
    with server:
        for tab in tabs:
            tab.page.wait_for_selector("html:not([data-unsure])", state="attached", timeout=90_000)
            assert held(tab) == as_saved(WORK)
