"""The habits of research data sets: terse headings, R's exports and tables side by side. All numbers are invented."""

import pytest

from shrimpcore.reading import Question, TableError, merged
from tests.core.reading.conftest import lines, rows

LF, PAIRS, AGES = "length_frequency", "length_weight", "size_at_age"


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (PAIRS, "CLmm,Wet wght / 20,5", [[20, 5]]),
        (AGES, "yearcap,agecap (weeks),lencap / 2001,9,70", [[9, 70]]),
        (AGES, "year,month,week,tl,oto_age (weeks) / 2001,5,4,70,9", [[9, 70]]),
        (AGES, "age.mon,tl.cm / 0,4", [[0, 40]]),
        (LF, "ML\\Date,15/01/1998,15/02/1998 / 85,3,1 / 95,12,4", [[85, 4], [95, 16]]),
        (LF, "Year,X90.99,X100.109 / 2020,1,2", [[95, 1], [105, 2]]),
        (LF, "Year,X10.25,X10.75,X11.25 / 2020,1,2,3", [[10.25, 1], [10.75, 2], [11.25, 3]]),
        (LF, "LC (lower),Freq / 10,5 / 12,8", [[11, 5], [13, 8]]),
        (LF, "net_no,fish_no,tl,w / 7,4,90,5 / 3,9,95,6", [[90, 1], [95, 1]]),
        (LF, "lot,boat,tl / 9,A,90 / 9,A,90 / 9,A,90 / 9,A,95 / 9,A,95", [[90, 3], [95, 2]]),
        (LF, "Length,%,Cum %,SE / 105,40,40,1 / 115,60,100,2", [[105, 40], [115, 60]]),
        ("growth_increments", "Len1,Len2,Date1,Date2 / 90,114,2020-05-01,2020-05-29", [[90, 114, 4]]),
        ("monthly_effort", "Month,Hours / 19-Dec,104 / 20-Jan,121", [[2019, 12, 104], [2020, 1, 121]]),
    ],
)
def test_terse_headings(load, kind, text, expected):
    assert rows(load(lines(text), kind)) == expected


def test_grades_as_r_writes_them(load):
    reading = load("Year,X15.20,X21.25\n2020,1,2", "graded_landings", units={"pounds": "lb"})
    assert rows(reading) == [["15-20", 1], ["21-25", 2]]


def test_a_negative_power_means_per(load):
    assert load("Count kg-1,Landings (kg)\n21/30,100", "graded_landings").understood.units["grade"] == "per kg"


def test_run_together_headings_give_dates_and_groups(load):
    reading = load("sampledate,gearid,length\n2020-05-01,A,90\n2020-05-01,B,95", LF)
    assert set(reading.frame["date"]) == {"2020-05-01"}
    assert reading.cautions == ("The table pools 2 gears (A, B).",)


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        ("spname", "PB", "PM"),
        ("SVSPP", "306", "307"),
        ("Species", "TS", "ND"),
        ("Stock", "Pand_bor", "Para_lon"),
        ("Name", "P. borealis", "P. montagui"),
        ("Length type", "TL", "CL"),
    ],
)
def test_different_animals_or_measures_are_not_pooled_unasked(answer, heading, one, other):
    assert rows(answer(f"{heading},Length,Count\n{one},90,5\n{other},95,7", LF, one)) == [[90, 5]]


@pytest.mark.parametrize("numbers", [(1, 2, 3, 1, 2, 3, 4), (5, 2, 7, 1, 3, 4, 6)])
def test_numbers_of_shrimp_in_any_order_are_not_taken_for_counts(answer, numbers):
    text = "Tow,No.,TL\n" + "\n".join(f"A,{number},{90 + at}" for at, number in enumerate(numbers))
    assert answer(text, LF, "something else").frame["count"].sum() == 7


@pytest.mark.parametrize(
    ("kind", "text", "choice", "expected"),
    [
        (LF, "Length,Stk,% / 105,30,15 / 115,170,85", "“Stk” is", [[105, 30], [115, 170]]),
        (LF, "Length,Stk,% / 105,30,15 / 115,170,85", "Use “%”", [[105, 15], [115, 85]]),
        (LF, "Length,Sex 1,Sex 2 / 100,4,5 / 110,9,8", "All of", [[100, 9], [110, 17]]),
        (LF, "TL,Station A / 90,3 / 95,9 / 100,12 / 105,4", "is: Count", [[90, 3], [95, 9], [100, 12], [105, 4]]),
        (LF, "Length (m),Count / 0.021,4", "metres", [[21, 4]]),
        (AGES, "Week,Days since hatching,TL / 14,28,41", "Days since", [[4, 41]]),
    ],
)
def test_a_rival_column_or_unit_is_asked_about(answer, kind, text, choice, expected):
    assert rows(answer(lines(text), kind, choice)) == expected


def test_named_rows_under_years_are_not_single_lengths(load):
    with pytest.raises(TableError, match="No column was recognised as “Length”"):
        load("Item,2001,2002\nCatch,100,120\nEffort,90,80\nIndex,70,60", LF)


def test_a_column_beside_a_wide_table_can_be_included(load):
    text = "CL,Males,Females,Ovigerous\n18,4,1,0\n20,3,2,5"
    (doubt,) = load(text, LF).doubts
    assert rows(load(text, LF, **merged({}, doubt.choices["Include them"]))) == [[18, 5], [20, 10]]


SEXES = "Males,,,Females,\nLength,Count,,Length,Count\n105,30,,115,5\n115,9,,125,50\n,,,135,8"


@pytest.mark.parametrize(
    ("kind", "text", "choices", "expected"),
    [
        (LF, SEXES, ["Males"], [[105, 30], [115, 9]]),
        (LF, SEXES, ["together"], [[105, 30], [115, 14], [125, 50], [135, 8]]),
        (LF, "Length,Count,Length.1,Count.1 / 105,30,135,5", ["Table 2"], [[135, 5]]),
        (PAIRS, "TL,Weight (g),,Length (mm),Wt / 100,8,,90,5", ["TL", "Weight"], [[100, 8]]),
        (
            "monthly_effort",
            "2020,,,2021, / Month,Hours,,Month,Hours / 12,50,,1,40",
            [],
            [[2020, 12, 50], [2021, 1, 40]],
        ),
    ],
)
def test_tables_side_by_side(answer, kind, text, choices, expected):
    assert rows(answer(lines(text), kind, *choices)) == expected


def test_a_column_that_tables_side_by_side_share_is_not_dropped(load):
    with pytest.raises(Question, match="could each be"):
        load("Length,Count,Length,Count,Species\n105,30,135,5,brown\n105,9,135,2,white", LF)


@pytest.mark.parametrize(("kind", "heading"), [(LF, "Length,Count"), ("tag_returns", "Week,Recaptures")])
@pytest.mark.parametrize(
    ("amounts", "doubted"),
    [((120, 200, 241, 270, 281), True), ((120, 80, 41, 29, 11), False), ((10, 20, 30, 40, 50), False)],
)
def test_running_totals_are_noticed_by_their_shape(load, kind, heading, amounts, doubted):
    reading = load(heading + "".join(f"\n{at},{amount}" for at, amount in enumerate(amounts, 1)), kind)
    assert any("running totals" in caution for caution in reading.cautions) == doubted


@pytest.mark.parametrize(
    ("kind", "text", "said"),
    [
        (PAIRS, "Length,Number,Total weight (g) / 100,10,80 / 110,20,212", True),
        (AGES, "Age (weeks),Length,Count / 10,90,1 / 10,100,50 / 20,140,30", True),
        (AGES, "Age (weeks),Mean length,N / 10,90,12 / 20,140,30", False),
    ],
)
def test_rows_of_several_shrimp_are_pointed_out(load, kind, text, said):
    assert any("was not used" in caution for caution in load(lines(text), kind).cautions) == said


def test_days_without_a_year_do_not_become_months_of_other_years(load):
    with pytest.raises(TableError, match="with its year"):
        load("Date,Hours\n10-Apr,10\n11-Apr,14", "monthly_effort")
    reading = load("date,length\n10-Apr,100\n19-May,121", LF)
    assert "date" not in reading.frame
    assert any("with its year" in note for note in reading.notes)
