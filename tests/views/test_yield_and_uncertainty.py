import pytest

from shrimpcore.decisions import outlook
from shrimpcore.decisions.recommendation import recommend
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import glossary
from shrimpui.views import totals, uncertainty
from tests.showing import Shown

BROWN = Workspace().study("brown")


def test_whether_waiting_pays():
    page = Shown("yield_by_age")
    assert "Waiting does not pay." in page.text
    assert "7.32 g a recruit" in page.text
    assert "Waiting makes no real difference." in page.edit(M=0.095).text
    page = page.edit(M=0.05)
    assert "Waiting pays." in page.text
    assert "23.2 weeks old (35 count per pound)" in page.text


def test_with_sizes_held_faster_growth_favours_waiting():
    figure = Shown("yield_by_age").edit(M=0.1, family="K").charts["yield_family"]
    slow, *_, fast = (trace["y"] for trace in figure["data"] if trace["name"].startswith("K = "))
    assert max(slow) == slow[0]
    assert max(fast) > 1.1 * fast[0]


def test_f01_is_not_called_cautious_and_no_fmax_is_invented():
    page = Shown("yield_by_fishing")
    assert "no finite Fmax" in page.text
    assert "F0.1 leaves 0.03 % of the spawners, short of" in page.text
    assert "cautious" not in page.text + glossary.TERMS["F0.1"]


def test_profit_shows_only_with_costs():
    page = Shown("yield_by_fishing", BROWN)
    assert "profit" not in page.text
    page = page.edit(costs="share")
    assert "profit is greatest at" in page.text
    assert "Your F makes no real difference" in page.press("Fish at the level of most profit").text


def test_ranges_that_are_not_the_scenarios_are_doubted_until_they_follow():
    page = Shown("uncertainty", Workspace(PRESETS["berry"].scenario))
    assert "are not this scenario's own" in page.content.doubts[0]
    assert "are not this scenario's own" in uncertainty.how_sure(page.workspace)
    followed = page.press("Let the ranges follow")
    assert "this scenario's own" not in followed.text
    assert "leave out this scenario's own K" in followed.edit(K_low=0.2, K_high=0.3).text
    assert "this scenario's own" not in Shown("uncertainty", Workspace(PRESETS["brown"].scenario)).text


@pytest.mark.parametrize("changes", [{}, {"measure": "prices"}, {"costs": "share"}])
def test_the_best_on_average_stands_once_it_is_adopted(changes):
    page = Shown("uncertainty", BROWN.edit(**changes))
    assert "The chance that it" in page.content.answer.reason
    assert "with the same effort" in page.press("Put the best on average").content.answer.verdict


def test_tags_of_another_species_are_named():
    page = Shown("uncertainty", BROWN.edit(M_from="tags"))
    assert "The tagged animals were pink shrimp." in page.text


def test_what_would_change_the_advice():
    split, turn, target, value = uncertainty.what_would_change(BROWN)
    assert "(M over 0.12 a week, so F under 0.056), the spawners need no cut" in split
    assert turn.startswith("If natural mortality is 0.053 a week and total mortality the same, start at")
    for said, changes in ((target, {"spr_target": 20}), (value, {"measure": "prices"})):
        assert said.endswith(Shown("home", BROWN.edit(**changes)).content.answer.verdict.partition(" right, ")[2])


def test_the_split_that_needs_no_cut_keeps_total_mortality_and_just_meets_the_target():
    M, F = outlook.sparing_split(BROWN)
    assert pytest.approx(BROWN.scenario.M + BROWN.scenario.F) == M + F
    assert recommend(BROWN.edit(M=M, F=F)).current.spawners == pytest.approx(0.3, abs=1e-3)
    assert outlook.sparing_split(BROWN.edit(F=0.01)) is None
    assert outlook.sparing_split(Workspace().study("kutkuhn")) is None  # It would take an M of 1.4.


def test_where_sizes_are_known_only_the_split_of_mortality_is_varied():
    for workspace in (BROWN, Shown("home", BROWN).press("Put the recommendation").workspace):
        (turn,) = outlook.turns(workspace)
        Z = [end.model.M + end.current.F * workspace.scenario.today_effort for end in turn.ends]
        assert pytest.approx([0.1767] * 2, rel=1e-3) == Z
    assert len(outlook.turns(BROWN.edit(M_from="range"))) == 4


def test_other_growth_keeps_the_starting_size_where_t0_is_far_below_zero():
    white = Workspace().study("white")
    sizes = [end.current.size for turn in outlook.turns(white) for end in turn.ends]
    assert sizes == pytest.approx([recommend(white).current.size] * 8, rel=0.01)


def test_browns_trials_agree_with_its_landings_and_so_with_home():
    page = Shown("uncertainty", BROWN)
    found, advice = outlook.outlook(BROWN), recommend(BROWN)
    assert BROWN.model.weight(found.best.choice.age) == pytest.approx(advice.best.size, rel=0.25)
    assert found.best.weight < 0 < found.best.value and advice.change("grams") < 0 < advice.change("cents")
    assert "points the right way, though the amount is unsure" in page.content.doubts[0]
    assert "mean weight in today's catch is within 10 %" in page.text
    assert "keep the start" in page.edit(M_from="range").content.answer.verdict
    assert BROWN.edit(name="Our bay").scenario.M_from == "range"


@pytest.mark.parametrize(
    ("study", "holds", "why"),
    [
        (
            "berry",
            "points the right way, though the amount is unsure",
            "a higher natural mortality and a lower growth rate",
        ),
        ("white", "points the right way for effort, but not for the start", "a higher natural mortality"),
        (
            "sanibel",
            "holds for the start, but not for effort",
            "a lower natural mortality and a higher fishing mortality",
        ),
        ("pink", "does not hold", "a higher natural mortality and a lower maximum weight"),
    ],
)
def test_both_pages_say_how_the_advice_stands_in_the_trials(study, holds, why):
    page = Shown("uncertainty", Workspace().study(study))
    assert f"{holds}: it takes the sliders as exact, and the trials centre on {why}" in page.content.doubts[0]
    said = uncertainty.how_sure(page.workspace)
    assert said.partition(". ")[0].endswith(f"the advice {holds}")
    assert f"The trials centre on {why}" in said and "If they are the better guide, " in said


def test_advice_that_holds_gets_no_second_choice():
    exact = {f"{key}_{end}": BROWN.number(key) for key in ("M", "F", "K", "W_inf") for end in ("low", "high")}
    page = Shown("uncertainty", BROWN.edit(**exact))
    assert "Home's advice" not in page.text
    said = uncertainty.how_sure(page.workspace)
    assert "the advice holds." in said and "better guide" not in said


def test_the_briefing_gives_the_recommendations_totals_over_the_trials():
    home = outlook.outlook(BROWN).others[0]
    assert totals.change(BROWN, home.weight, home.value) in uncertainty.how_sure(BROWN)
