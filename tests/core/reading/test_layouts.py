"""Wide tables, groups, unusable rows and doubtful sizes. A slash between spaces stands for a line break."""

import io

import numpy as np
import pytest

from shrimpcore import InputError, read_table
from shrimpcore.reading import Animal, Question, TableError, TableWarning, check_frame, lengths, merged, read

LF, MONTHS = "length_frequency", "monthly_effort"


def file(text):
    return io.BytesIO(text.replace(" / ", "\n").encode())


def table(text, kind=LF, **options):
    frame = read(file(text), kind, **options).frame
    return (lengths.pooled(frame) if kind == LF else frame).to_numpy().tolist()


@pytest.mark.parametrize(
    "text",
    [
        "Length,2020,2021 / 100,1,2 / 110,4,5 / 120,,7",
        "Length,X15.01.2016,X15.03.2016 / 100,1,2 / 110,4,5 / 120,0,7",
        "Length,44635,44666 / 100,1,2 / 110,4,5 / 120,0,7",
        "ML,Jan-19,Feb-19,Total / 100,1,2,3 / 110,4,5,9 / 120,0,7,7 / Total,5,14,19",
        "Length,Count (male),Count (female) / 100,1,2 / 110,4,5 / 120,0,7",
        "Length,Number, / ,2020,2021 / 100,1,2 / 110,4,5 / 120,0,7",
        ",2020,,2021, / Length,M,F,M,F / 100,1,1,1,0 / 110,4,2,2,1 / 120,0,0,0,7",
        "Year,Fleet,100,110,120 / 2020,1,1,4,0 / 2021,1,2,5,7",
        "Date,L100,L110,L120 / 2020-05-01,1,4,0 / 2020-05-09,2,5,7",
        "Year,F100,F110,F120,M100,M110,M120 / 2020,1,4,0,2,5,7",
        "Length class (cm),10,11,12 / Count,3,9,7",
        "Year,Total,95-104,105-114,115-124 / 2020,19,3,9,7",
        "Site,Tagged,Carapace_mm,N,Comment / A,No,100,3, / A,No,110,9,soft / B,Yes,120,7,",
    ],
)
def test_every_layout_of_the_same_lengths(text):
    assert table(text) == [[100, 3], [110, 9], [120, 7]]


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (LF, "2021 / 92 / 96.5 / 92", [[92, 2], [96.5, 1]]),
        (LF, "Male TL (cm),Female TL (cm) / 10.1,12.2 / ,10.1", [[101, 2], [122, 1]]),
        (LF, "No.,Length / 1,100 / 2,100 / 3,100 / 4,110 / 5,110", [[100, 3], [110, 2]]),
        (
            MONTHS,
            "Hours (thousands) / Year,Jan,Feb,Total / 2020,1,,1 / 2021,4,6,10",
            [[2020, 1, 1000], [2021, 1, 4000], [2021, 2, 6000]],
        ),
        (MONTHS, "Trawling hours / Month,2020,2021 / Jan,1,2", [[2020, 1, 1], [2021, 1, 2]]),
        (MONTHS, "Year,Month,Zone,Hours / 2020,1,A,5 / 2020,1,B,6", [[2020, 1, 11]]),
        (
            "graded_landings",
            "Landings in thousands of pounds / Year,<15,15-20 / 2020,1,2",
            [["<15", 1000], ["15-20", 2000]],
        ),
        (
            "prices",
            "Prices ($/lb) / ,,0-11,30-36 / Year,Month,price1,price2 / 1990,1,5,3 / 1990,2,6,4",
            [[66, 550], [22, 350]],
        ),
        ("prices", "Year,Size,Pounds,Value ($) / 2020,33,100,500 / 2021,33,300,900", [[22, 350]]),
        ("size_at_age", "Year,Month,Assigned age (weeks),TL / 2022,4,8,81", [[8, 81]]),
        ("size_at_age", "Age (weeks),Male,Female / 8,60,65", [[8, 60], [8, 65]]),
        ("zone_effort", "zone,hours / '-10 fm,2 / \"'=a,b\",3 / 'tis,4", [["-10 fm", 2], ["=a,b", 3], ["'tis", 4]]),
    ],
)
def test_other_layouts(kind, text, expected):
    assert table(text, kind) == expected


@pytest.mark.parametrize(
    ("kind", "text", "choice", "expected"),
    [
        (LF, "Length,Station A,Station B / 100,1,2", "together", [[100, 3]]),
        (LF, "Länge,2020,2021 / 100,1,2", "“Länge” is: Length", [[100, 3]]),
        (LF, "41,64 / 35,41 / ,41", "together", [[35, 1], [41, 3], [64, 1]]),
        (LF, "Length,N,Shrimp caught / 100,3,20", "“Shrimp caught” is", [[100, 20]]),
        (LF, "No,TL / 1,100 / 2,110 / 3,100", "something else", [[100, 2], [110, 1]]),
        (LF, "Length,Brown,White / 100,1,2", "White", [[100, 2]]),
        (LF, "Kind,Length / Penaeus aztecus,100 / Penaeus setiferus,90", "together", [[90, 1], [100, 1]]),
        (LF, "Length / 100 / a / b / c", "Leave out", [[100, 1]]),
        ("size_at_age", "Month,Age of cohort (weeks),TL / 4,8,80", "cohort", [[8, 80]]),
        ("prices", "Size,Pounds,Dollars / 33,100,500", "value", [[22, 500]]),
        ("trawl_samples", "Date,Count per kg / 2024-05-01,200", "heads on", [["2024-05-01", pytest.approx(5)]]),
        ("weekly_catch", "Season,Week,Catch (kg),Effort / 2020,1,9,2 / 2021,1,7,3", "2021", [[1, 3, 7]]),
    ],
)
def test_what_could_be_read_in_two_ways_is_asked(kind, text, choice, expected):
    with pytest.raises(Question) as raised:
        read(file(text), kind)
    label = next(label for label in raised.value.choices if choice in label)
    assert table(text, kind, **raised.value.answer(label, {})) == expected


GROUPED = "Common name,SEX,Year,length_mm / Brown shrimp,F,2020,100 / Brown shrimp,m,2021,110 / White shrimp,f,2021,120"


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ({"species": "white"}, [120]),
        ({"species": "brown", "sex": "Male"}, [110]),
        ({"common name": None, "Year": 2021}, [110, 120]),
        ({"species": ["brown", "white"], "sex": "F"}, [100, 120]),
    ],
)
def test_groups_are_picked_by_role_or_heading(where, expected):
    assert [row[0] for row in table(GROUPED, where=where)] == expected


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ({}, "2 species"),
        ({"species": "pink"}, "no single group “pink”"),
        ({"gear": "otter"}, "no column “gear”"),
        ({"species": "white", "year": 2020}, "No row belongs"),
        ("brown", "as dicts"),
    ],
)
def test_groups_that_cannot_be_picked(where, message):
    with pytest.raises(InputError, match=message):
        read_table(file(GROUPED), LF, where=where)


def test_read_table_warns_of_what_stands_beside_an_answer():
    with pytest.warns(TableWarning) as caught:
        frame = read_table(file("Length,2022-03-15,2022-04-15 / 10.5,4,1 / 11.5,3,x / 12.5,2,2 / 13+,1,1"), LF)
    assert frame.to_dict("list") == {"length_mm": [10.5, 11.5, 12.5], "count": [5, 3, 4]}
    for words, warning in zip(("pools 2 dates", "“13+”", "row 3", "may be in cm"), caught, strict=True):
        assert words in str(warning.message)
        assert warning.filename == __file__


def test_the_columns_of_a_wide_table_can_be_picked_in_three_ways():
    text = "Length,2022-03-15,2022-04-15 / 100,1,2"
    for options in (
        {"across": ["2022-04-15"]},
        {"where": {"date": "15 April 2022"}},
        {"columns": {"2022-04-15": "count"}},
    ):
        assert table(text, **options) == [[100, 2]]


def test_a_column_that_a_wide_table_leaves_out_is_a_caution():
    assert "“Berried”" in read(file("Length,Male,Female,Berried,Total / 100,1,2,3,6"), LF).doubts[0].sentence


def test_the_header_row_can_be_given_and_its_limit_is_named():
    assert table("Length,Count / TL,N / 100,2", header_row=2) == [[100, 2]]
    with pytest.raises(TableError, match="among the first 100"):
        read(file("A note / " * 100 + "length_mm,count / 100,2"), LF)


def test_dated_lengths_serve_as_trawl_samples_after_being_stored():
    text = "Date,Bay,Tow,TL / 2024-05-08,A,1,91.5 / ,,,91.5 / 2024-05-01,A,2,80 / ,,,82"
    stored = check_frame(read(file(text), LF).frame, LF).frame
    assert lengths.are_single(stored)
    assert lengths.as_trawl_samples(stored).equals(read(file(text), "trawl_samples").frame)
    assert lengths.as_trawl_samples(read(file("TL / 80"), LF).frame) is None


def test_doubtful_dates_do_not_stop_lengths():
    reading = read(file(text := "Date,TL / 03/04/2020,80"), LF)
    assert "date" not in reading.frame
    assert read(file(text), LF, **reading.doubts[0].choices["Day first: 3 April 2020"]).frame["date"][0] == "2020-04-03"


@pytest.mark.parametrize(("counts", "rates"), [("0.3,0.48", True), ("3,48", False), ("2688.5,13", False)])
def test_rates_are_told_from_counts(counts, rates):
    assert (
        lengths.are_rates(read(file("length_mm,count / 105,{} / 115,{}".format(*counts.split(","))), LF).frame) == rates
    )


@pytest.mark.parametrize(
    ("bad", "why"),
    [("NA", "no value"), ("", "no value"), ("0", "greater than 0"), ("#DIV/0!", "a number"), ("999", "can reach")],
)
def test_a_bad_row_is_left_out_counted_and_listed(bad, why):
    reading = read(file(f"ID,Length (mm) / 7,100 / 8,{bad} / 9,110 / 12,120"), LF)
    assert reading.frame["length_mm"].tolist() == [100, 110, 120]
    assert reading.cautions == ("1 of 4 rows was left out for a missing or impossible value (row 3).",)
    assert [(row, why in reason) for row, reason in reading.left_out] == [(3, True)]


@pytest.mark.parametrize(
    ("kind", "text", "animal", "likely"),
    [
        (LF, "Length,N / 10.5,3 / 17.5,4", Animal(199), "cm"),
        (LF, "Length,N / 10.5,3 / 17.5,4", None, "cm"),
        (LF, "Length (cm),N / 105,3 / 175,4", None, "mm"),
        ("length_weight", "TL (mm),Weight (kg) / 100,8 / 150,364", None, "g"),
        ("length_weight", "TL (mm),Weight / 100,8000 / 150,28000", Animal(199, 70), "mg"),
        ("length_weight", "Length,Weight / 4,8.4 / 6,28", None, "inches"),
    ],
)
def test_an_implausible_size_offers_the_likely_unit(kind, text, animal, likely):
    (doubt,) = read(file(text), kind, animal=animal).doubts
    label, answer = next(iter(doubt.choices.items()))
    assert label == f"They are in {likely}"
    assert read(file(text), kind, **merged({"animal": animal}, answer)).cautions == ()


@pytest.mark.parametrize(
    ("kind", "text", "animal"),
    [
        (LF, "CL,N / 17,3 / 26,4", None),
        (LF, "Length,N / 17,3 / 26,4", {"max_length_mm": 28, "length_kind": "carapace"}),
        ("length_weight", "Length,Weight / 14,1.9 / 22,6.9", None),
        ("length_weight", "Length,Weight / 200,70 / 330,300", Animal(167, 42)),
        ("size_at_age", "age_weeks,CL (mm),Weight (g) / 26,10.8,0.64 / 150,23.5,6.5", Animal(199, 70, "total")),
    ],
)
def test_any_commercial_shrimp_is_plausible(kind, text, animal):
    assert read(file(text), kind, animal=animal).cautions == ()


def test_whole_and_headless_follow_the_animals_tail_factor():
    animal = Animal(tail_factor=2)
    assert table("TL,Tail weight (g) / 100,4", "length_weight", animal=animal) == [[100, 8]]
    assert table("Whole count per lb,Landings (lb) / 20-30,10", "graded_landings", animal=animal) == [["40-60", 5]]
    with pytest.raises(TableError, match="tail factor"):
        read(file("TL / 100"), LF, animal={"tail_factor": 0.6})


def test_counts_per_kg_keep_the_number_of_shrimp():
    rows = table("Size (count per kg),Landings (kg) / 21/30,100 / 51/60,200", "graded_landings")
    number = sum(np.mean([float(end) for end in grade.split("/")]) * pounds for grade, pounds in rows)
    assert number == pytest.approx(25.5 * 100 + 55.5 * 200, rel=1e-3)


def test_real_files(outside):
    folder = outside("real-files")
    ruffe = read(folder / "fsa_RuffeSLRH92.csv", "length_weight").frame
    assert np.polyfit(*np.log(ruffe.to_numpy().T), 1)[0] == pytest.approx(2.92247, abs=1e-5)
    for name, first in (("lbspr_LFreq_MultiYrHead.csv", 1), ("ssdl_Lengths.csv", 5)):
        cells = np.loadtxt(folder / name, delimiter=",", skiprows=1)[:, first:]
        assert read(folder / name, LF).frame["count"].sum() == cells.sum()
    raw = np.genfromtxt(folder / "lbspr_LRaw_MultiYrHead.csv", delimiter=",", skip_header=1)
    singles = read(folder / "lbspr_LRaw_MultiYrHead.csv", LF).frame
    assert singles["length_mm"] @ singles["count"] == np.nansum(raw)
    prices = read(folder / "gulf_brown_prices.csv", "prices", units={"cents_per_lb": "dollars per lb"}).frame
    means = np.nanmean(np.genfromtxt(folder / "gulf_brown_prices.csv", delimiter=",", skip_header=3)[:, 2:9], axis=0)
    assert prices["cents_per_lb"].tolist() == pytest.approx(100 * means)


@pytest.mark.parametrize("top", ["Species,Length (mm),, / brown,,Jan,Feb", "brown,,Jan,Feb / Species,Length (mm),,"])
def test_a_second_row_of_headings_may_have_a_cell_that_repeats_beneath_it(load, top):
    reading = load(f"{top} / brown,100,7,20 / brown,110,8,22 / brown,120,9,24".replace(" / ", "\n"), "length_frequency")
    assert reading.frame.groupby("length_mm")["count"].sum().to_dict() == {100: 27, 110: 30, 120: 33}
