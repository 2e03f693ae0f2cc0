import pytest

from shrimpcore.scenarios.workspace import Workspace
from tests import own_tables
from tests.showing import Shown


@pytest.mark.parametrize(
    ("view", "label", "expected"),
    [("home", "Use the swept", {"F": 0.0848}), ("yield_by_fishing", "Fish at F0.1", {"F": 0.9746})],
)
def test_estimates_reach_the_scenario_as_weekly_rates(view, label, expected):
    scenario = Shown(view, Workspace(settings={"rate_unit": "year"})).press(label).scenario
    assert {key: getattr(scenario, key) for key in expected} == pytest.approx(expected, rel=4e-3)


def test_the_yield_page_says_whether_waiting_pays():
    page = Shown("yield_by_age")
    assert "Waiting does not pay." in page.text
    assert "7.32 g a recruit" in page.text
    page = page.edit(M=0.05)
    assert "Waiting pays." in page.text
    assert "23.2 weeks old (35 count per pound)" in page.text


def test_there_is_no_invented_fmax():
    assert "no finite Fmax" in Shown("yield_by_fishing").text


def test_own_hours_drive_the_home_page():
    assert "12 months of your fishing hours" in Shown("home", Workspace(data=own_tables.everything())).text
