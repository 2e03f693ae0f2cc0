"""Each kind in each of its forms, with made-up numbers. A slash between spaces stands for a line break."""

from math import nan

import pandas as pd
import pytest

from shrimpcore.reading import KINDS, TableError, check_frame, template

CASES = {
    "tag_returns": [
        ("recoveries,Duration (days),released / 9,7,50 / 4,14,50", {"duration_weeks": [1, 2], "released": [50, nan]}),
        ("Week,Recaptures,Effort (boat-nights) / 2,4,30 / 1,9,20", {"recoveries": [9, 4], "effort": [20, 30]}),
        ("Week,Returns / Week 1,9 / Week 2,4", {"duration_weeks": [1, 1]}),
        ("Week,Date,n / 1,1962-05-01,3 / 1,1962-05-02,2 / 2,1962-05-09,1", {"recoveries": [5, 1]}),
        ("Day,Returns / 0,9 / 14,4 / 28,1", {"duration_weeks": [2, 2, 2]}),
        ("Days,Returns / 1-7,9 / 8-21,4", {"duration_weeks": [1, 2]}),
        ("Month,Returns / Dec,9 / Jan,4", {"duration_weeks": [365.25 / 84] * 2}),
        ("Month,Returns / Jan 1963,9 / Feb 1963,4", {"duration_weeks": [31 / 7, 4]}),
        ("Start date,End date,n / 1 May 1962,7 May 1962,9 / 8 May 1962,21 May 1962,4", {"duration_weeks": [1, 2]}),
        (
            "Week ending,n / 1962-05-21,4 / 1962-05-07,9 / 1962-05-14,6",
            {"recoveries": [9, 6, 4], "duration_weeks": [1, 1, 1]},
        ),
        ("Date,n / 1962-05-01,9 / 1962-05-15,4", {"recoveries": [9, 4], "duration_weeks": [2, 2]}),
        (
            "Tag,Release date,Recapture date / 71,1962-05-01,1962-05-07 / 12,,1962-05-08 / 33,,1962-05-23",
            {"recoveries": [1, 1, 0, 1], "duration_weeks": [1, 1, 1, 1]},
        ),
        (
            "date,recoveries,effort / 1962-05-01,3,10 / 1962-05-02,2,20 / 1962-05-09,1,5",
            {"recoveries": [5, 1], "effort": [30, 5], "duration_weeks": [1, 2 / 7]},
        ),
        ("recapture date,effort / 1962-05-01,10 / 1962-05-01,10 / 1962-05-07,5", {"recoveries": [3], "effort": [15]}),
    ],
    "release_groups": [
        (
            "Set,Number released,Days at large,Recaptures / A,90,27,9 / ,80,3,20",
            {"set": ["A", "A"], "days_before": [27, 3]},
        ),
        ("Released,Release date,Season opens,Recaptured / 90,18 July 1966,15-Aug-1966,9", {"days_before": [27]}),
    ],
    "trip_interviews": [
        ("Week,Hours,Total trips / 1,30,40 / 1,35, / 2,20,9", {"period": ["1", "1", "2"], "trips": [40, 40, 9]})
    ],
    "size_at_age": [
        (
            "Age (days),TL (cm),Wt / 70,8.1,NA / 140,,20",
            {"age_weeks": [10, 20], "length_mm": [81, nan], "weight_g": [nan, 20]},
        ),
        ("age_weeks,length_mm,weight_g / 10,,5", {"weight_g": [5]}),
    ],
    "growth_increments": [
        (
            "Length at release (cm),Length at recapture (cm),Days at liberty / 10,12,21",
            {"recapture_length_mm": [120], "weeks_at_large": [3]},
        ),
        ("L1,L2,Date tagged,Date recaptured / 100,120,01/05/1962,15/05/1962", {"weeks_at_large": [2]}),
    ],
    "length_weight": [
        ("Length,Headless weight (g) / 100,4.5359237", {"weight_g": [7.26]}),
        ("Length (in),Weight (kg) / 5,0.02", {"length_mm": [127], "weight_g": [20]}),
    ],
    "length_frequency": [
        ("Length,N / 100-109,1 / 110-119,2", {"length_mm": [105, 115]}),
        ("Length,N / 100-109,1", {"length_mm": [105]}),
        ("Length (cm);N / 10,0-10,4;1 / 10,5-10,9;2", {"length_mm": [102.5, 107.5]}),
        ("Length,N / 20-20.5,1 / 20.5 to 21,2", {"length_mm": [20.25, 20.75]}),
        ('Length,Freq / "(100,110]",1 / "(110,120]",2', {"length_mm": [105, 115]}),
        ("From (cm),To (cm),N / 10,10.9,1 / 11,11.9,2", {"length_mm": [105, 115]}),
        ("Lower limit,N / 100,1 / 105,2", {"length_mm": [102.5, 107.5]}),
        ("ID,Length,Weight / 7,100,9 / 8,102,9 / 9,102,9", {"length_mm": [101, 103], "count": [1, 2]}),
        ("Length / 10,2 / 10,4 / 11,1", {"length_mm": [10.25, 10.75, 11.25], "count": [2, 0, 1]}),
    ],
    "graded_landings": [
        (
            "Size,Landings (kg) / 15–20,0.45359237 / 21/25,0 / over 67,0 / u/15,0",
            {"grade": ["15-20", "21/25", ">67", "U15"], "pounds": [1, 0, 0, 0]},
        ),
        ("Grade,Landings (t) / 15-20,1 / 15-20,1", {"pounds": [2000 / 0.45359237]}),
    ],
    "monthly_effort": [
        (
            "Year,Month,Effort (thousand hours) / 1964,Jan.,1.5 / ,FEBRUARY,2",
            {"year": [1964, 1964], "month": [1, 2], "hours": [1500, 2000]},
        ),
        (
            "Month,Effort (24-hour days) / Jan 1964,2 / 1964-02,3 / Mar-64,1",
            {"year": [1964] * 3, "hours": [48, 72, 24]},
        ),
        (
            "Date,Hrs / 1964-02-03T10:00:00Z,1 / 19640215,2 / Friday 3rd January 1964,4",
            {"month": [1, 2], "hours": [4, 3]},
        ),
        ("Year,Month,Day,Hours / 1964,1,3,5 / 1964,1,4,6", {"hours": [11]}),
        ("year,month,hours,Area fished (km²) / 1964,1,5,3.429904", {"area_fished": [1]}),
    ],
    "zone_effort": [("Trip,Grid zone,Hours / 1,B2,5 / 2,7,1 / 3,B2,6", {"zone": ["B2", "7"], "hours": [11, 1]})],
    "vessels": [("Year,Boats,Days fished (1000s) / 1959,20, / 1960,25,1.5", {"days_fished": [nan, 1500]})],
    "bycatch_reference": [
        (
            "Year,Bycatch (millions),Days,CV,Age 1 (%) / 1972,2.5,9,0.4,35",
            {"bycatch": [2.5e6], "cv": [0.4], "share_age1": [0.35]},
        ),
        ("year,bycatch,days_fished,share_age1 / 1972,2,9,35%", {"share_age1": [0.35]}),
    ],
    "prices": [
        ("Count per lb,Price ($/lb) / 21-25,3.50 / 66,1", {"weight_g": [726 / 23, 11], "cents_per_lb": [350, 100]}),
        ("Weight,Price / 20,$3.50", {"cents_per_lb": [350]}),
    ],
}


def lines(text):
    return text.replace(" / ", "\n")


@pytest.mark.parametrize(("kind", "text", "expected"), [(k, *case) for k in KINDS for case in CASES[k]])
def test_forms(load, kind, text, expected):
    frame = load(lines(text), kind).frame
    for name, values in expected.items():
        assert frame[name].tolist() == pytest.approx(values, nan_ok=True)
    pd.testing.assert_frame_equal(check_frame(frame, kind).frame, frame, check_exact=True)
    filled = (
        template(kind)
        + frame.reindex(columns=[f.name for f in KINDS[kind].fields]).to_csv(index=False, header=False).encode()
    )
    pd.testing.assert_frame_equal(load(filled, kind).frame, frame)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("tag_returns", "week,recoveries / 1,2.5 / 2,1", "row 2 has “2.5”.*not a catch rate"),
        ("tag_returns", "week,Recoveries per 1000 hours / 1,2 / 2,1", "catch rates"),
        (
            "tag_returns",
            "release date,recapture date / 1962-05-01,1962-06-01 / 1962-05-15,1962-06-02",
            "a table of its own",
        ),
        ("tag_returns", "date,CPUE / 1962-05-01,2", "catch rates"),
        ("tag_returns", "week,recoveries,released / 1,9,10 / 2,9,", "only 10 were released"),
        ("tag_returns", "week,recoveries,released / 1,1,10 / 2,1,12", "row 3 has 12"),
        ("tag_returns", "week,recoveries,effort / 1,1,10 / 2,1,", "row 3 is empty"),
        ("tag_returns", "week,recoveries / 1,9 / 1,4 / 2,1", "duplicate"),
        ("tag_returns", "release date,recapture date / 1962-05-02,1962-05-01", "after release"),
        ("release_groups", "released,days_before,recaptured / 5,3,6", "at most the number released"),
        ("trip_interviews", "period,hours,trips / a,1,5 / a,1,6", "row 3 has 6"),
        ("size_at_age", "age_weeks,length_mm / 1,5 / 2,", "row 3 is empty"),
        ("length_frequency", "length,n / 100-120,1 / 110-130,1", "overlap"),
        ("length_frequency", "length,n / 100-110,1 / 110+,1", "both ends"),
        ("monthly_effort", "year,month,hours / 1964,13,1", "at most 12"),
        ("monthly_effort", "Year,Jan,Feb,Mar / 1964,1,2,3", "one row for each month"),
        ("monthly_effort", "month,hours / Jan,1", "no year"),
        ("monthly_effort", "date,hours / 13/01/1964,1 / 14/01/1964,1 / 01/15/1964,1", "row 4"),
        ("monthly_effort", "date,hours / 1964-02-30,1", "row 2"),
        ("length_weight", "length / 100", "weight_g"),
    ],
)
def test_refusals(load, kind, text, message):
    with pytest.raises(TableError, match=message):
        load(lines(text), kind)


@pytest.mark.parametrize(
    ("kind", "text", "noted"),
    [
        ("monthly_effort", "year,month,hours / 1964,1,1 / 1964,1,2", "year 1964, month 1 (rows 2 and 3)"),
        ("monthly_effort", "year,month,hours / 1963,12,1 / 1964,2,2", "missing from the series: January 1964"),
        ("vessels", "year,region,vessels,days / 1960,TX,1,1 / 1962,TX,1,1 / 1961,LA,1,1", "1961 in TX"),
        ("tag_returns", "week,recoveries,duration_weeks / 1,5,1 / 2,4,1 / 4,1,1", "missing from the series: 3"),
        ("tag_returns", "date,n,effort / 1962-05-01,3,10 / 1962-05-03,2,20", "No row covers 1 day"),
        ("length_frequency", "length,n / 105,1 / 115,1 / 135,1", "from 115 to 135 mm"),
        ("length_frequency", "length / 60 / 141 / 200", "classes 5 mm wide"),
        ("length_weight", "length,weight / 100,9 / 100,8", "only 1 different value"),
    ],
)
def test_notes(load, kind, text, noted):
    assert noted in " ".join(load(lines(text), kind).notes)


def test_a_typed_table_ignores_empty_rows_and_is_left_unchanged():
    typed = pd.DataFrame({"zone": [7.0, None, " B "], "hours": ["2.5", nan, 3], "remark": None}, index=[4, 4, 9])
    before = typed.copy()
    assert check_frame(typed, "zone_effort").frame.to_numpy().tolist() == [["7", 2.5], ["B", 3]]
    assert typed.equals(before)


@pytest.mark.parametrize("cell", [None, nan, True, "lots", "1,250", [1], {"a": 1}, -1, 10**400, float("inf"), pd.NaT])
def test_a_typed_table_reports_a_bad_cell_by_row(cell):
    with pytest.raises(TableError, match="row 2"):
        check_frame(pd.DataFrame({"zone": ["A", "B"], "hours": pd.Series([1, cell], dtype=object)}), "zone_effort")


@pytest.mark.parametrize("kind", KINDS)
def test_declarations_are_whole(kind):
    declared = KINDS[kind]
    assert all(field.help and field.label for field in declared.fields)
    assert {name for form in declared.forms for name in form.needs + form.takes} == set(declared.all_fields)
    with pytest.raises(TableError):
        check_frame(pd.DataFrame(), kind)
