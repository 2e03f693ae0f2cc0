import pytest

from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from tests import own_tables
from tests.showing import Shown


@pytest.mark.parametrize(
    ("view", "label", "expected"),
    [
        ("tag_likelihood", "Use X", {"M": 0.3606, "F": 1.2475}),
        ("tag_decline", "Use Z", {"M": 1.3887 - 0.96}),
        ("tag_dispersal", "Use X", {"M": 0.1640 / 2, "F": 0.0689 / 2}),
        ("interviews", "Use this F", {"F": 81 * 26 * 0.027 / 2400}),
        ("before_season", "Use X", {"M": 0.07958 * 7}),
        ("effective_share", "Use X", {"F": (0.1147 - 0.07958) * 7}),
        ("during_season", "Use X", {"M": 0.2142, "F": 0.0272}),
    ],
)
def test_estimates_reach_the_scenario_as_weekly_rates(view, label, expected):
    scenario = Shown(view, Workspace(settings={"rate_unit": "year"})).press(label).scenario
    assert {key: getattr(scenario, key) for key in expected} == pytest.approx(expected, rel=4e-3)


def test_a_carried_estimate_keeps_its_reporting_rate_and_its_source():
    page = Shown("tag_likelihood", Workspace(DEFAULT.changed(reporting_rate=50), data=own_tables.everything()))
    page = page.press("Use X")
    assert "Your M and F fit these returns." in page.text
    assert "Mark-recapture: likelihood; the user's table, tag_returns.csv" in page.workspace.origin("M")


def test_phares_effective_share_is_not_applied_to_own_tags():
    assert "with 1,000 tags at large" in Shown("during_season", Workspace(data=own_tables.everything())).text


def test_own_tags_join_the_evidence():
    chart = Shown("evidence", Workspace(data=own_tables.everything())).charts["evidence"]
    assert "Your tag returns" in chart["layout"]["yaxis"]["ticktext"]
