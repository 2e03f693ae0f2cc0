from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from tests import own_tables
from tests.showing import Shown


def test_the_best_window_becomes_the_plan():
    page = Shown("closures", Workspace(DEFAULT.changed(M=0.02)))
    promised = page.text.partition("The best window for yield is ")[2].partition(")")[0]
    dates, _, change = promised.partition(" (")
    assert f"Closing from {dates} changes the yield by {change}" in page.press("Use the best window").text


def test_own_hours_drive_the_planner():
    own = Shown("closures", Workspace(data=own_tables.everything()))
    assert own.charts["closure_fishing"] != Shown("closures").charts["closure_fishing"]


def test_a_losing_closure_is_not_offered_as_best():
    page = Shown("closures")
    assert "No closure of up to 26 weeks raises" in page.text
    assert "Best window" not in [trace["name"] for trace in page.charts["closure_windows"]["data"]]
    assert page.button("Use the best window").apply is None


def test_pin_load_and_remove():
    page = Shown("compare").edit(M=0.05, pin_name="Low M").press("Pin").edit(M=0.55)
    assert "Waiting pays in 1 of these 2 scenarios." in page.text
    assert page.press("Load").scenario.M == 0.05
    assert page.press("Remove").workspace.pinned == {}


def test_plans_that_differ_only_in_their_closure_are_ranked_by_it():
    summer = DEFAULT.changed(M=0.02)
    page = Shown("compare", Workspace(summer, {"Open": summer.changed(closure="off"), "Summer": summer}))
    assert "The closure plan with most yield is that of “Summer”." in page.text
    assert "Current sliders" not in page.text
