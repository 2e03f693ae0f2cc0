import re

import pytest

from shrimpcore.decisions.appraisal import appraise
from shrimpcore.scenarios import links
from shrimpcore.scenarios.data import Data
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.units import Units
from shrimpui.figures.closures import grade_names
from shrimpui.views import totals
from shrimpui.views.closure_answer import signed
from shrimpui.views.closure_doubts import SEASONS
from tests import own_tables
from tests.showing import Shown


def planner(study, **changes):
    return Shown("closures", Workspace().study(study).edit(**changes))


def stats(page):
    return {
        stat.label: (stat.value.replace("\xa0", " "), stat.detail.replace("\xa0", " "))
        for stat in page.content.answer.stats
    }


def series(page, chart):
    return [trace["name"] for trace in page.charts[chart]["data"]]


def test_effort_gets_its_own_credit():
    page = Shown("closures", links.from_query({"effort_multiplier": "1.5"}))
    assert page.content.answer.verdict == "Closing from 15 May to 15 Jul does not pay."
    assert stats(page)["The closure: weight"][0] == "−11 %"
    assert stats(page)["Effort × 1.5, by itself"] == ("+38 % in weight", "+22 % with the closure")
    assert "Best" not in series(page, "closure_windows")
    assert page.button("Use the best window").apply is None


def test_a_gain_of_next_to_nothing_is_not_called_best():
    page = Shown("closures", Workspace(DEFAULT.changed(M=0.02, closure="off")))
    assert 0.01 < appraise(page.workspace).windows.most < 0.02
    assert page.content.answer.verdict == "Closing the grounds would not pay in weight."
    assert "In value one would pay" in page.text
    assert page.button("Use the best window").apply is None


def test_with_no_plan_the_page_leads_with_the_best_window_and_that_becomes_the_plan():
    page = planner("berry", measure="prices")
    dates = re.search(r"The best is (\d+ \w+ to \d+ \w+)", page.content.answer.verdict)[1]
    planned = page.press("Use the best window")
    assert planned.content.answer.verdict.startswith(f"Closing from {dates} pays")
    assert stats(planned) == stats(page)
    assert "does better in value" in planned.text
    assert planned.press("Drop the plan").content.answer == page.content.answer


def test_a_year_without_seasons_has_no_best_dates():
    assert "weeks at any time of year" in planner("white", measure="prices").content.answer.verdict


def test_the_texas_dates_are_one_click_away():
    page = planner("berry", closure_start=10)
    assert "15 May" not in page.text
    assert "Closing from 15 May to 15 Jul" in page.press("Try the Texas dates").text


def test_brown_shrimp_are_told_whether_todays_closure_pays():
    page = planner("brown")
    found, (doubt,) = appraise(page.workspace), page.content.doubts
    assert page.content.answer.verdict.startswith("In this model, closing all the grounds from 15 May to 15 Jul pays")
    assert "include that already" in planner("brown", closed_from=152).content.answer.reason
    lost_if_lifted = 1 - found.open.catch[1] / found.today.catch[1]
    assert stats(page)["All grounds shut: value"][1] == totals.change(page.workspace, None, lost_if_lifted)
    for expected in ("all the effort moves", "4 weeks early or late", "a loss if F is under", "federal"):
        assert expected in doubt
    assert page.press("Try the Texas dates").content.answer == page.content.answer


def test_no_figure_for_the_texas_dates_stands_without_noaas():
    today, other = planner("brown"), planner("brown", closure="on", closure_start=100)
    for page in (today, other):
        assert "all the grounds" in page.content.answer.verdict
        assert "0–7\xa0% more value" in page.content.answer.reason
    assert "lifting" not in today.content.answer.reason
    assert "0–7 % more value" in Shown("compare", other.workspace.pin("Today", today.scenario)).text


def test_spawners_that_differ_from_homes_say_why():
    page = planner("brown")
    assert stats(page)["All grounds shut: spawners"] == ("16 % left", "7.7 % without; Home, with no seasons: 11 %")
    assert "leaves 16 % of the spawners. Home has 11 %, because" in page.text
    assert "leaves 11 % of the spawners" in page.on("home").text
    assert "Home has" not in planner("pink").text


def test_next_to_no_spawners_are_not_a_gain_of_billions():
    assert stats(planner("brown", F=2))["All grounds shut: spawners"][0] == "0 % left"


def test_the_best_window_by_weight_comes_with_what_it_does_to_value():
    page = planner("brown")
    weight, value = map(signed, appraise(page.press("Use the best window").workspace).gain_over_none)
    assert page.content.answer.reason.endswith(f"({weight}, with {value} in value).")


def test_the_published_figures_stand_beside_ours_at_todays_effort():
    page = planner("brown")
    table = page.content.tables[-1]
    assert table.rows[0][1:] == tuple(stat.value for stat in page.content.answer.stats[:2])
    assert [row[1:] for row in table.rows[1:4]] == [("+5 %", "+7 %"), ("+3 %", "+1 %"), ("+3 %", "No gain")]
    assert "not like for like" in page.text
    assert page.edit(closure="on", closure_start=100, effort_multiplier=2).content.tables[-1] == table


def test_other_dates_are_judged_against_todays_closure():
    today = planner("brown")
    page = today.press("Use the best window")
    assert page.content.answer.verdict.endswith("instead pays in weight, but loses value.")
    assert stats(page)["New dates: value"][1].endswith("less a year")
    new, old = (appraise(each.workspace).gain_over_none for each in (page, today))
    assert appraise(page.workspace).gain == pytest.approx((1 + new) / (1 + old) - 1)
    all_year = appraise(page.workspace.edit(recruitment="even")).gain
    assert ("If recruits come all year", *map(signed, all_year)) in page.content.tables[0].rows


@pytest.mark.parametrize("own", [{"name": "Moreton Bay"}, {"species": "other"}])
def test_another_fishery_does_not_inherit_the_texas_closure(own):
    assert "15 May" not in planner("brown", **own).text
    assert "Today's closure, 1 Jun to 15 Jul" in planner("brown", closed_from=152).edit(**own).text


@pytest.mark.parametrize(
    ("study", "changes", "borrowed"),
    [
        ("berry", {}, False),
        ("berry", {"name": "Our bay"}, True),
        ("phares", {}, True),
        ("sanibel", {}, True),
        ("pink", {"season_shape": "hours"}, True),
        ("white", {}, False),
    ],
)
def test_the_tortugas_hours_never_pass_for_another_fisherys(study, changes, borrowed):
    assert ("season is that of Tortugas" in planner(study, **changes).text) == borrowed


def test_an_own_fishery_is_told_whose_recruitment_peak_it_has():
    page = planner("brown", name="Our bay")
    assert "peak is still that assumed for Gulf brown shrimp" in page.text
    assert "peak is still" not in page.edit(peak_day=40).text


def test_own_hours_drive_the_planner():
    own, papers = Shown("closures", Workspace(data=own_tables.everything()).study("phares")), planner("phares")
    assert not own.folds[SEASONS].charts[0].table().equals(papers.folds[SEASONS].charts[0].table())
    assert "Tortugas" not in own.text


def test_records_that_look_closed_already_are_pointed_out():
    hours = "year,month,hours\n" + "".join(f"2024,{m},{ {5: 450, 6: 0, 7: 500}.get(m, 1000) }\n" for m in range(1, 13))
    data = Data({"monthly_effort": own_tables.table("monthly_effort", hours)})
    page = Shown("closures", Workspace(data=data).study("white").edit(closure="on"))
    assert "little fishing on these dates" in page.text
    assert "little fishing" not in page.edit(closure_start=1, closure_end=60).text


def test_grades_follow_the_units():
    assert grade_names(Units()) == ["over 67", "51–67", "41–50", "31–40", "26–30", "21–25", "15–20", "under 15"]
    # 67.5 tails a pound are 67.5 / 1.5 / 0.4536 = 99.2 whole shrimp a kilogram.
    assert grade_names(Units(mass="kg", basis="whole", tail_factor=1.5))[:2] == ["over 99", "75–99"]
