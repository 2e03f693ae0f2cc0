import pytest

from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import glossary
from shrimpui.views import uncertainty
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
    first, *_, target, value = uncertainty.what_would_change(BROWN)
    assert first.startswith("If natural mortality is 0.049 a week, start at")
    for said, changes in ((target, {"spr_target": 20}), (value, {"measure": "prices"})):
        assert said.endswith(Shown("home", BROWN.edit(**changes)).content.answer.verdict[1:])
