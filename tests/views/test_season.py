import pytest

from shrimpcore.reading import read
from shrimpcore.scenarios.data import Table
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.reports import exports
from tests import own_tables
from tests.animals import ANIMALS
from tests.showing import Shown

BROWN = Workspace().study("brown")


def with_own(key, kind, text=None):
    return Shown(key, BROWN.with_table(kind, own_tables.table(kind, text)))


@pytest.mark.parametrize("key", ["when_to_open", "when_to_close"])
def test_the_examples_say_that_they_are_simulated_in_every_export(key):
    shown = Shown(key, BROWN)
    assert "95 %" in shown.content.answer.verdict
    assert "simulated" in shown.content.doubts[0]
    assert b"simulated" in shown.button("One-page briefing").make(BROWN, "").split(b"<body")[1].split(b"<script")[0]
    assert all(b"simulated" in exports.chart_csv(chart) for chart in shown.content.charts)


@pytest.mark.parametrize("key", ["when_to_open", "when_to_close"])
@pytest.mark.parametrize("name", [*PRESETS, *ANIMALS])
def test_the_examples_give_a_date_whatever_the_scenario(key, name):
    shown = Shown(key, ANIMALS.get(name) or BROWN.study(name))
    assert "(95 %: " in shown.content.answer.verdict
    assert len(shown.charts) == 2
    apart = {"when_to_open": ["cold"], "when_to_close": ["kutkuhn", "phares"]}[key]
    assert ("so the example uses" in shown.text) == (name in apart)


def test_the_examples_own_M_goes_with_its_F():
    shown = Shown("when_to_close")
    assert shown.press("Use these weeks'").scenario.M == 0.05
    assert shown.press("Use these weeks'").content.answer == shown.content.answer


def test_too_few_tows_can_be_projected_but_a_clear_stall_cannot():
    def page(*lengths):
        days = ["2024-04-01"] * 2 + ["2024-04-08", "2024-04-09"]
        rows = "".join(f"{day},{tow},{mm}\n" for tow, (day, mm) in enumerate(zip(days, lengths, strict=True)))
        return with_own("when_to_open", "trawl_samples", f"date,tow,length_mm\n{rows}")

    few = page(57, 64, 65, 71)
    assert few.content.answer.verdict == "No date can be given."
    assert few.content.answer.reason.startswith("The rule is that")
    projected = few.press("Project from the last date")
    assert "should be met on 23 Apr" in projected.text  # From 68 to 85 mm takes 14.7 days on the curve.
    assert "2 tows from 8 Apr 2024 to 9 Apr 2024" in projected.content.basis
    assert [button.label for button in page(60, 60.4, 60.2, 60.6).content.buttons] == ["One-page briefing"]


def test_a_rule_met_from_the_start_asks_for_no_more_dates():
    shown = with_own("when_to_open", "trawl_samples", "date,length_mm\n2024-04-01,100\n2024-04-08,106\n")
    assert "already met" in shown.text
    assert "third date" not in shown.text


def test_an_own_length_rule_starts_within_a_small_shrimps_reach():
    rows = "date,length_mm\n2024-04-01,10\n2024-05-01,11.1\n2024-06-01,12\n"
    workspace = ANIMALS["cold"].with_table("trawl_samples", own_tables.table("trawl_samples", rows))
    assert "reach 13 mm" in Shown("when_to_open", workspace.edit(open_rule="own")).text


def test_each_area_has_a_date_and_delay_has_totals_only_with_landings():
    shown = Shown("when_to_open", BROWN)
    assert [stat.label for stat in shown.content.answer.stats][:3] == ["East Bay", "Middle Bay", "West Bay"]
    assert "not an agency's" in shown.text
    assert "If all of the landings hung on this opening, a week's delay would bring about" in shown.text
    assert "million" not in shown.edit(landings=0).text


def test_an_own_rule_equal_to_louisianas_gives_its_date():
    shown = Shown("when_to_open", BROWN)
    own = shown.edit(open_rule="own", open_by="whole")
    own = own.edit(**own.content.sliders[-1].read("100"))
    assert own.content.answer == shown.content.answer


def test_dated_length_frequencies_need_no_second_upload(tmp_path):
    (file := tmp_path / "lengths.csv").write_text(own_tables.CSV["trawl_samples"])
    table = Table(file.name, read(file, "length_frequency").frame)
    shown = Shown("when_to_open", BROWN.with_table("length_frequency", table))
    assert shown.content.answer == with_own("when_to_open", "trawl_samples").content.answer
    assert "simulated" not in shown.text


def test_counts_per_pound_give_the_date_of_a_mean_count():
    rows = "date,whole count per lb\n2024-04-01,200\n2024-04-08,140\n2024-04-15,100\n2024-04-22,68\n2024-04-29,53\n"
    shown = with_own("when_to_open", "trawl_samples", rows)
    assert "stands in" in shown.text
    assert shown.edit(open_rule="mississippi").content.answer.verdict.startswith("The rule was met on 23 Apr")


def test_one_date_is_projected_by_the_scenarios_growth():
    shown = with_own("when_to_open", "trawl_samples").edit(open_dates=(0, 0))
    assert "projected" in shown.content.doubts[0]
    assert shown.edit(K=0.04).content.answer.verdict != shown.content.answer.verdict


def test_falling_sizes_give_no_date_and_no_worth_of_delay():
    shown = with_own("when_to_open", "trawl_samples", "date,length_mm\n2024-04-01,70\n2024-04-08,66\n2024-04-15,62\n")
    assert (shown.content.answer.verdict, list(shown.charts)) == ("No date can be given.", ["sizes"])


def test_the_trigger_is_the_same_catch_rate_in_any_unit():
    shown = Shown("when_to_close", BROWN.edit(mass_unit="kg", count_basis="whole"))
    shown = shown.edit(**shown.content.sliders[2].read("16"))
    pounds = shown.edit(mass_unit="lb", count_basis="headless")
    assert pounds.content.sliders[2].value == pytest.approx(16 / 0.45359237 / BROWN.scenario.tail_factor, rel=0.005)
    assert pounds.content.answer.verdict == shown.content.answer.verdict


def test_a_seasons_F_is_carried_as_a_steady_rate_or_as_the_years_fishing():
    shown = Shown("when_to_close", BROWN.edit(M=0.05))
    steady, year = shown.press("Use these weeks'"), shown.press("Use the table")
    assert pytest.approx(steady.scenario.F * 8 / 52, rel=0.002) == year.scenario.F
    assert [week for week, F in enumerate(year.scenario.weekly_F) if F] == list(range(28, 36))  # From 16 July.
    assert (year.scenario.season_shape, year.scenario.season_level) == ("weeks", "slider")
    assert "simulated" in year.workspace.origin("F")


def test_carrying_F_does_not_move_a_fit_that_assumes_growth():
    rows = "week,effort,catch_kg\n1,10,900\n2,10,740\n3,10,600\n4,10,480\n5,10,390\n"
    shown = with_own("when_to_close", "weekly_catch", rows)
    assert "no mean weights" in shown.text
    assert shown.press("Use these weeks'").content.answer == shown.content.answer


@pytest.mark.parametrize(
    ("heading", "weeks", "reason"),
    [
        ("catch_kg", [500, 502, 499, 501, 500, 498], "no clear decline"),
        ("catch_number", [500, 520, 470, 510, 480, 505], "no clear decline"),
        ("catch_number", [200, 400, 800, 700, 560, 450, 360], "recruits"),
        ("catch_kg,weight_g", ["900,20", "600,21", "400,19", "260,16", "170,14"], "recruits"),
    ],
)
def test_no_date_and_nothing_to_carry(heading, weeks, reason):
    rows = "".join(f"{week},10,{cells}\n" for week, cells in enumerate(weeks, 1))
    shown = with_own("when_to_close", "weekly_catch", f"week,effort,{heading}\n{rows}")
    assert shown.content.answer.verdict.startswith("No date")
    assert reason in shown.content.answer.verdict
    assert [button.label for button in shown.content.buttons] == ["One-page briefing"]


def test_later_weeks_that_contradict_the_fit_are_pointed_out():
    rows = "week,effort,catch_number\n1,10,900\n2,10,730\n3,10,600\n4,10,480\n5,10,390\n"
    for later, doubted in ((320, False), (800, True)):
        shown = with_own("when_to_close", "weekly_catch", f"{rows}6,10,{later}\n").edit(close_weeks=(0, 4))
        assert ("caught far more" in shown.text) == doubted
