from playwright.sync_api import expect

from benchmarks.harness import Server
from shrimpcore.scenarios import saved
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from tests.browser.working import PAGE, WORK, as_saved, held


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
        tab.go("Compare")
        tab.type("W_inf", "50")
        tab.link("W_inf=50")
    with server:
        tab.page.wait_for_selector("[data-test-connection-state=CONNECTED]", timeout=90_000)
        tab.box("F").fill("0.09")
        tab.box("F").press("Enter")
        assert tab.link("F=0.09").items() >= {"M": "0.05", "W_inf": "50"}.items()


def test_colleagues_share_a_library_fishery_by_link(visit, tmp_path):
    (tmp_path / "cut.json").write_bytes(saved.dump(WORK)[:-9])
    with Server(SHRIMP_LIBRARY=str(tmp_path)) as server:
        (tmp_path / "bay.json").write_bytes(saved.dump(WORK))
        tab = visit(server.url + PAGE)
        expect(tab.page.get_by_test_id("stSidebar")).to_contain_text("“cut.json” was left out")
        tab.choose("Study", WORK.scenario.name)
        tab.type("area", "1200")
        assert tab.link("area=1200")["library"] == "bay"
        colleague = visit(tab.page.url)
        assert held(colleague)["data"] == as_saved(WORK)["data"]
        assert colleague.answer.inner_text() == tab.answer.inner_text()
        assert not [url for url in colleague.requests if "shrimp-work/table" in url]

        (tmp_path / "bay.json").write_bytes(saved.dump(WORK.edit(area=500)))
        colleague.page.reload()
        expect(colleague.main).to_contain_text("“Bay <b>*x*” has changed")
        colleague.settle()
        colleague.click("Reset")
        expect(colleague.box("area")).to_have_value("500")
        colleague.choose("Study", "Berry")
        assert held(colleague)["data"] == {}
