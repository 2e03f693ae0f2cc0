from playwright.sync_api import expect

from benchmarks.harness import Server
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS


def test_the_scenario_survives_pages_reloads_and_sharing(dashboard, visit):
    tab = dashboard("?preset=kutkuhn")
    history = tab.page.evaluate("history.length")
    tab.type("M", "0.05")
    assert tab.link("M=0.05").keys() == SCENARIO_FIELDS.keys() - {"name"}
    assert tab.page.evaluate("history.length") == history
    tab.go("Closure planner")
    tab.type("displaced", "40")
    tab.go("Yield")
    tab.link("displaced=40")
    tab.page.reload()
    expect(tab.answer).to_contain_text("23.2")
    other = visit(tab.page.url)
    assert other.answer.inner_text() == tab.answer.inner_text()
    other.go("Closure planner")
    expect(other.box("displaced")).to_have_value("40")


def test_a_deep_link_on_a_cold_server_and_an_open_tab_after_a_restart(visit):
    server = Server()
    with server:
        tab = visit(f"{server.url}yield?M=0.05&K=oops&hold_size=off")
        expect(tab.answer).to_contain_text("23.2")
        expect(tab.main).to_contain_text("The link's K was ignored")
        tab.go("Evidence")
        tab.type("W_inf", "50")
        tab.link("W_inf=50")
    with server:
        tab.page.wait_for_selector("[data-test-connection-state=CONNECTED]", timeout=90_000)
        tab.box("F").fill("0.09")
        tab.box("F").press("Enter")
        expect(tab.answer).to_contain_text("below 0.0639")
        assert tab.link("F=0.09").items() >= {"M": "0.05", "W_inf": "50"}.items()
