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
    assert turn.startswith("If natural mortality alone is 0.049 a week, start at")
    for said, changes in ((target, {"spr_target": 20}), (value, {"measure": "prices"})):
        assert said.endswith(Shown("home", BROWN.edit(**changes)).content.answer.verdict.partition(" right, ")[2])


def test_the_split_that_needs_no_cut_keeps_total_mortality_and_just_meets_the_target():
    M, F = outlook.sparing_split(BROWN)
    assert pytest.approx(BROWN.scenario.M + BROWN.scenario.F) == M + F
    assert recommend(BROWN.edit(M=M, F=F)).current.spawners == pytest.approx(0.3, abs=1e-3)
    assert outlook.sparing_split(BROWN.edit(F=0.01)) is None


def test_other_growth_keeps_the_starting_size_where_t0_is_far_below_zero():
    white = Workspace().study("white")
    sizes = [end.current.size for turn in outlook.turns(white) for end in turn.ends]
    assert sizes == pytest.approx([recommend(white).current.size] * 8, rel=0.01)


def test_a_second_headline_comes_with_its_reason():
    page, why = Shown("uncertainty", BROWN), "the ranges centre on a lower K and a higher M."
    assert f"Home's 65\xa0count takes the sliders as exact, while {why}" in page.content.doubts[0]
    assert why in uncertainty.how_sure(BROWN)
    assert "Uncertainty gives what does best on average" in page.on("home").text

    def held(*keys):
        return page.edit(**{f"{key}_{end}": BROWN.number(key) for key in keys for end in ("low", "high")})

    for named in ("K", "M"):
        assert "keep the start" not in held(named).content.answer.verdict
    assert "takes the sliders as exact" not in held("M", "F", "K", "W_inf").text


def test_the_briefing_gives_the_recommendations_totals_over_the_trials():
    home = outlook.outlook(BROWN).others[0]
    assert totals.change(BROWN, home.weight, home.value) in uncertainty.how_sure(BROWN)
