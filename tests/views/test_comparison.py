import random
import re

import pytest

from shrimpcore.scenarios import links
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.reports import briefing
from shrimpui.views import totals
from tests.showing import Shown


def compared(workspace, **changes):
    return Shown("compare", workspace.pin("Today", workspace.scenario).edit(**changes))


def rows(page, table=0):
    return {label: cells for label, *cells in page.content.tables[table].rows}


def test_pin_load_and_remove():
    page = Shown("compare").edit(M=0.05, pin_name="Low M").press("Pin").edit(M=0.55)
    assert "cannot be ranked" in page.text
    assert page.press("Load").scenario.M == 0.05
    assert page.press("Remove").workspace.pinned == {}


def test_a_short_links_closure_is_nobodys_plan():
    linked = links.from_query({"M": "0.05"})
    pinned = linked.pin("Link", linked.scenario)
    for page in (
        compared(linked, t_capture=20),
        compared(linked, effort_multiplier=0.5),
        Shown("compare", pinned.study("berry")),
    ):
        assert "15 May" not in page.text
        assert not [label for label in rows(page) if "Closure" in label]


def test_a_closure_that_was_chosen_is_reported():
    assert "15 May to 15 Jul: " in compared(Workspace().study("berry").edit(closure="on"), F=0.2).text
    page = compared(links.from_query({"M": "0.02", "measure": "prices"}), closure="off")
    assert page.content.answer.verdict == "“Today” gives the most value."


def test_todays_closure_stays_in_a_scenario_that_plans_none():
    page = compared(Workspace().study("brown"), closure="on", closure_end=170)
    today, plan = rows(page)["Closure, against none at the same effort"]
    assert (today.partition(":")[0], plan.partition(":")[0]) == ("15 May to 15 Jul", "15 May to 19 Jun")


def test_different_effort_is_no_tie():
    page = compared(links.from_query({"M": "0.55"}), effort_multiplier=1.5)
    assert page.content.answer.verdict.endswith("gives the most weight.")
    assert "38 % more than “Today”" in page.text
    assert "“Today” takes 33 % less effort" in page.text


def test_like_catches_are_told_apart_by_effort_and_spawners():
    page = compared(Workspace().study("berry"), F=0.07, name="Our bay")
    assert page.content.answer.verdict == "The weight differs by less than 2\xa0%."
    assert "“Our bay” takes 22 % less effort" in page.text
    assert rows(page)["Spawners left"][0] == "11\xa0%"


def test_the_biggest_catch_is_not_praised_past_the_spawning_target():
    page = compared(Workspace().study("brown"), F=0.04)
    assert "“Today” gives the most weight, but leaves too few spawners." in page.text
    assert "short of the 30 % target. Of those that meet it, “Your scenario” gives most." in page.text


def test_totals_rest_on_the_first_scenarios_landings():
    today = Workspace().study("brown")
    page = compared(today, F=0.05)
    share = float(page.workspace.model.catch() / today.model.catch()) - 1
    assert totals.change(today, share, None).removesuffix(" less a year") in rows(page)["Against “Today”"][1]


def test_what_differs_holds_only_what_acts():
    idle = {"peak_day": 20, "V_inf": 9, "reporting_rate": 50, "closure_start": 3, "cost_share": 9, "name": "Bay"}
    page = compared(Workspace().study("berry"), M=0.04, rate_unit="year", **idle)
    assert rows(page, 1) == {"Natural mortality, M (per year)": ["1.044", "2.087"]}


@pytest.mark.parametrize("seed", range(12))
def test_home_the_planner_compare_and_the_briefing_agree(seed):
    chance = random.Random(seed)
    workspace = Workspace().study(chance.choice(list(PRESETS)))
    workspace = workspace.edit(
        M=round(chance.uniform(0.01, 0.2), 3),
        F=round(chance.uniform(0.03, 0.5), 3),
        t_capture=chance.randint(16, 25),
        mass_unit=chance.choice(["lb", "kg"]),
    )
    home, steady = Shown("home", workspace).content.answer, rows(Shown("compare", workspace))
    stats = {stat.label: stat.detail for stat in home.stats}
    assert steady["Home's advice"] == [home.verdict]
    assert stats["Yield per recruit"].endswith(f": {steady['Weight per recruit (g)'][0]} g")
    assert f": {steady['Spawners left'][0]};" in stats["Spawners left"]
    assert Shown("briefing", workspace).content.answer == home

    plan = {"closure": "on", "closure_start": chance.randint(1, 365), "closure_end": chance.randint(1, 365)}
    plan |= {"effort_multiplier": chance.choice([0.7, 1, 1.5]), "displaced": chance.choice([0, 60])}
    page = compared(workspace, **plan)
    planner = page.on("closures").content.answer
    cell = rows(page)["Closure, against none at the same effort"][1]
    weight, value = re.search(": (.*) weight, (.*) value", cell).groups()
    if workspace.scenario.closed_today == "on":
        assert f"{weight} in weight and {value} in value" in planner.reason
    else:
        assert [stat.value for stat in planner.stats[:2]] == [weight, value]
    assert planner.html() in briefing.to_html(page.workspace, "").decode()


def test_the_scenario_that_falls_short_is_named():
    today = Workspace().study("brown")
    page = Shown("home", today.pin("Today", today.scenario)).press("Put the recommendation").on("compare")
    assert "less effort than “Today”. “Today” leaves 11 % of the spawners" in page.text


def test_the_bold_line_does_not_crown_what_home_advises_against():
    today = Workspace().study("brown")
    today = today.pin("Today", today.scenario)
    advised = Shown("home", today).press("Put the recommendation").on("compare")
    assert advised.content.answer.verdict == "“Today” gives the most weight, but leaves too few spawners."
    assert "With the seasons, “Today” leaves 16 %" in Shown("compare", today.edit(effort_multiplier=0.8)).text
    assert Shown("compare", today.study("white")).content.doubts == ["The prices are brown shrimp's."]
