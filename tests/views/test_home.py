import pytest

from shrimpcore.decisions.recommendation import recommend
from shrimpcore.scenarios.presets import PRESETS, STUDIES
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.views import totals, uncertainty
from tests import own_tables
from tests.showing import Shown

BROWN, BERRY = Workspace().study("brown"), Workspace().study("berry")


def stats(page):
    return {stat.label.partition(" (")[0]: stat for stat in page.content.answer.stats}


def test_it_says_when_protecting_spawners_costs_catch():
    text = Shown("home").text
    assert "Keep the start at 68 count per pound, and fish 86 % less." in text
    assert "Your choice leaves 0.03 % of the spawners, short of the 30 % target. Protecting them costs 67 %" in text
    assert "The rule: the most catch that leaves 30 % of the spawners" in text


def test_catch_is_not_given_up_only_to_save_effort():
    page = Shown("home", BERRY).edit(M=0.03, maturity_weight=12, F=0.15, t_capture=18)
    assert not recommend(page.workspace).limited
    assert "The change meets it, and adds" in page.text


def test_harder_fishing_comes_with_a_doubt_until_costs_are_given():
    page = Shown("home", Workspace().study("sanibel"))
    assert "times as hard" in page.text
    assert "Costs are not counted" in page.text
    assert "Costs are not counted" not in page.edit(costs="share").text
    assert "because they need a year's landings" in page.edit(costs="hourly").text


@pytest.mark.parametrize("preset", PRESETS)
def test_the_button_adopts_the_recommendation(preset):
    before = Shown("home", Workspace().study(preset))
    after = before.press("Put the recommendation")
    assert "with the same effort" in after.content.answer.verdict
    assert "no real difference" in after.content.answer.reason
    assert after.content.answer.reason.endswith(before.content.answer.verdict.rpartition(" right, ")[2][1:])
    for label in ("Start", "Fishing level, F", "Yield per recruit", "Spawners left"):
        assert stats(after)[label].value == stats(before)[label].value


@pytest.mark.parametrize("measure", ["weight", "prices"])
@pytest.mark.parametrize("preset", PRESETS)
def test_the_pages_agree(preset, measure):
    home = Shown("home", Workspace().study(preset).edit(measure=measure))
    verdict = home.content.answer.verdict
    assert home.on("yield_map").content.answer.verdict == verdict
    trials = home.on("uncertainty")
    assert verdict.rpartition(" right, ")[2][1:] in trials.content.charts[0].note
    sure = uncertainty.how_sure(home.workspace)
    assert trials.content.answer.verdict.partition(": ")[2] in sure or "the advice holds." in sure
    assert stats(home.on("yield_by_age"))["Gain from waiting"].value == stats(home)["The best start alone"].value
    assert not [doubt for doubt in trials.content.doubts if "A button" in doubt]


@pytest.mark.parametrize("preset", PRESETS)
def test_advice_that_rests_on_assumed_values_says_so_in_bold(preset):
    home = Shown("home", Workspace().study(preset))
    for page in (home, home.on("briefing"), home.on("yield_by_age"), home.press("Put the recommendation")):
        assert page.content.answer.verdict.startswith("If the assumed ") == (preset not in STUDIES)
    assert home.content.answer.verdict in home.on("compare").content.tables[0].rows[-1]


def test_the_condition_names_only_what_is_still_assumed():
    def verdict(**changes):
        return Shown("home", BROWN.edit(**changes)).content.answer.verdict

    assert verdict().startswith("If the assumed mortality rates and maturity are right, start at")
    assert verdict(F=0.1, maturity_weight=30).startswith("If the assumed natural mortality is right, ")
    assert verdict(M=0.08, F=0.1, maturity_weight=30).startswith("Start at")


def test_totals_far_beyond_todays_landings_come_with_a_doubt():
    for view in ("home", "uncertainty"):
        assert "Do not count on the totals" in Shown(view, BROWN.edit(F=0.003)).content.doubts[0]
        # Twice the catch of a start that is far too late is still less than today's.
        assert "Do not count on the totals" not in Shown(view, BROWN.edit(t_capture=30)).text


def test_a_start_that_cannot_be_told_from_todays_is_kept():
    assert "keep the start at 130" in Shown("home", BROWN.edit(M=0.6)).text
    assert "keep the start at 68" in Shown("uncertainty", Workspace().study("kutkuhn")).text


@pytest.mark.parametrize("study", ["white", "pink"])
def test_borrowed_prices_are_named_wherever_money_is(study):
    said, workspace = "The prices are brown shrimp's.", Workspace().study(study)
    assert said not in Shown("home", workspace).text
    for changes in ({"measure": "prices"}, {"costs": "share"}, {"landings": 10}):
        assert said in Shown("home", workspace.edit(**changes)).content.doubts[0]
    assert said in Shown("closures", workspace).content.doubts[0]
    assert said in Shown("compare", workspace.pin("Now", workspace.scenario).edit(F=0.05)).content.doubts[0]
    assert uncertainty.what_would_change(workspace)[-1].endswith(said)


@pytest.mark.parametrize("preset", PRESETS)
def test_the_study_is_in_the_legend_only_while_its_curve_differs(preset):
    def study(page):
        return page.charts["yield_by_age"]["data"][0]

    page = Shown("home", Workspace().study(preset))
    moved = page.edit(M=1.2 * page.scenario.M)
    assert (study(page)["showlegend"], study(moved)["showlegend"]) == (False, True)
    assert study(page)["uid"] == study(moved)["uid"]


def test_large_type_leaves_room_for_the_axes_of_charts_in_threes():
    narrow, wide = (Shown(key, BROWN).content.charts[0].figure(18)["layout"] for key in ("home", "yield_map"))
    assert narrow["xaxis"]["title"]["font"]["size"] < wide["xaxis"]["title"]["font"]["size"] == narrow["font"]["size"]


def test_the_grounds_area_reaches_the_answer():
    page = Shown("home", BERRY)
    assert "fish 16 % less" in page.text
    assert "harder" in page.edit(area=7200).content.answer.verdict
    assert page.edit(area=7200, hold_fleet="off").content.answer.verdict == page.content.answer.verdict


def test_it_answers_without_fishing_or_maturity():
    assert "and fish at F = 0.042 a week." in Shown("home", BERRY.edit(F=0)).text
    immature = Shown("home", BROWN.edit(maturity_weight=200))
    assert "this advice ignores spawners" in immature.text
    assert list(immature.charts) == ["yield_by_age", "yield_by_F", "count_by_F"]


def test_the_papers_data_are_shown_only_for_the_papers_shrimp():
    papers, model = ["yield_by_age", "fishing_by_month", "tag_returns"], ["yield_by_age", "yield_by_F", "spawning_by_F"]
    for preset in PRESETS:
        assert list(Shown("home", Workspace().study(preset)).charts) == (papers if preset in STUDIES else model)
    assert list(Shown("home", BERRY.edit(species="brown")).charts) == model
    named = Shown("home", BERRY.edit(name="Our bay"))
    assert [figure["data"][0]["name"] for figure in named.charts.values()] == ["Our bay"] * 3
    assert "only stand in" in Shown("home", Workspace().study("phares")).text
    own = Shown("home", Workspace(data=own_tables.everything()).study("brown"))
    assert list(own.charts) == papers
    assert "12 months of your fishing hours" in own.text


@pytest.mark.parametrize("F", [0, 0.09, 0.96, 10])
def test_the_seasonal_chart_is_readable_at_any_F(F):
    figure = Shown("home", BERRY.edit(F=F)).charts["fishing_by_month"]
    assert figure["layout"]["yaxis"]["range"][1] < 2 * 0.1575


def test_estimates_reach_the_scenario_as_weekly_rates():
    workspace = Workspace(settings={"rate_unit": "year"})
    rates = [
        Shown(view, workspace).press(label).scenario.F
        for view, label in (("home", "Use the swept"), ("yield_by_fishing", "Fish at F0.1"))
    ]
    assert rates == pytest.approx([0.0848, 0.9746], rel=4e-3)


@pytest.mark.parametrize(
    ("weight", "value", "units", "expected"),
    [
        (0.0317, 0.049, {}, "about 1.2 million lb and $6 million more a year"),
        (-0.317, 0.049, {}, "about 12 million lb less but $6 million more a year"),
        (0.0111, None, {}, "about 400,000 lb more a year"),
        (0.0005, 0.0005, {}, "too little to count in a year's landings"),
        (
            -0.1,
            -0.1,
            {"mass_unit": "kg", "count_basis": "whole", "currency": "€"},
            "about 2.8 million kg whole and €12 million less a year",
        ),
    ],
)
def test_totals_have_no_more_digits_than_are_known(weight, value, units, expected):
    assert totals.change(BROWN.edit(**units), weight, value) == expected


@pytest.mark.parametrize("view", ["home", "uncertainty", "yield_by_age", "spawning"])
def test_totals_show_only_with_landings(view):
    page = Shown(view, BROWN)
    assert "million lb" in page.content.answer.reason
    assert "Totals take today's fishery as F = " in page.text
    assert "million" not in page.edit(landings=0).text


def test_a_start_that_is_tried_does_not_become_today():
    page = Shown("home", BROWN).edit(t_capture=40)
    assert "from 130 count per pound, landing 38 million lb" in page.text
    assert "Against your choice" in page.text


@pytest.mark.parametrize(("study", "enough"), [("brown", False), ("pink", True)])
def test_the_best_start_alone_says_if_it_leaves_too_few_spawners(study, enough):
    page = Shown("home", Workspace().study(study))
    model = page.workspace.model
    started = model.but(t_capture=float(model.age_at(recommend(page.workspace).start_alone[1])))
    assert (started.spawning_ratio(page.scenario.maturity_weight) >= 0.3) == enough
    assert ("too few spawners" in stats(page)["The best start alone"].detail) != enough


@pytest.mark.parametrize("study", ["white", "pink"])
def test_it_warns_that_waiting_loses_at_the_highest_published_M(study):
    workspace = Workspace().study(study)
    assert "at which waiting loses" in Shown("home", workspace).text
    worst = workspace.edit(M=PRESETS[study].ranges["M"][1]).model
    assert worst.but(t_capture=worst.t_capture + 1).catch() < worst.catch()
