"""Each kind in each of its forms, with made-up numbers. A slash between spaces stands for a line break."""

from math import nan

import pandas as pd
import pytest

from shrimpcore.reading import KINDS, TableError, check_frame, template
from tests.core.reading.conftest import lines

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
        ("L1,L2,T1 (weeks),T2 (weeks) / 90,114,10,14", {"weeks_at_large": [4]}),
        ("Release length,Growth (mm),Release day,Recapture day / 90,-0.5,3,17", {"recapture_length_mm": [89.5]}),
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
        ("ID,Length,Weight / 7,100,9 / 8,102,9 / 9,102,9", {"length_mm": [100, 102], "count": [1, 2]}),
        ("Length / 10,2 / 10,4 / 11,1", {"length_mm": [10.2, 10.4, 11.1], "basis": ["single"] * 3}),
        ("Length,CPUE (n/h) / 105,20 / 115,7", {"count": [20, 7], "basis": ["rate"] * 2}),
        ("Length,Frequency (%) / 105,60 / 115,40", {"count": [60, 40], "basis": ["rate"] * 2}),
        (
            "Date,Zone,Length / 2024-05-08,B,91 / 2024-05-01,A,80 / 2024-05-01,A,80",
            {"date": ["2024-05-01", "2024-05-08"], "area": ["A", "B"], "count": [2, 1]},
        ),
    ],
    "graded_landings": [
        (
            "Size,Landings (kg) / 15–20,0.45359237 / 21/25,0 / over 67,0 / u/15,0",
            {"grade": ["15-20", "21/25", ">67", "U15"], "pounds": [1, 0, 0, 0]},
        ),
        ("Count per kg (whole),Landings (kg) / 20/30,0.726", {"grade": ["14.52/21.78"], "pounds": [1]}),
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
        ("Whole count per kg,Price ($/kg) / 50,10", {"weight_g": [20], "cents_per_lb": [726]}),
        ("Count,Price ($/lb heads on) / 33,4.5359237", {"weight_g": [22], "cents_per_lb": [726]}),
        ("Year,Grade,$/lb / 2020,21-25,3 / 2021,21-25,4", {"cents_per_lb": [350]}),
    ],
    "trawl_samples": [
        (
            "Date,Bay,Station,Tow,TL / 5/20/2024,East,A,1,80 / 5/13/2024,East,B,1,71.5",
            {
                "date": ["2024-05-13", "2024-05-20"],
                "area": ["East"] * 2,
                "tow": ["B 1", "A 1"],
                "length_mm": [71.5, 80],
            },
        ),
        ("Year,Month,Day,Length,N / 2024,May,3,60-64,7", {"date": ["2024-05-03"], "length_mm": [62.5], "count": [7]}),
        ("Length,2024-05-01,2024-05-08 / 65,4, / 75,1,6", {"length_mm": [65, 75, 75], "count": [4, 1, 6]}),
        ("Date,Count per lb (heads on) / 2024-05-01,100", {"weight_g": [4.5359237]}),
        ("Date,Tails per pound / 2024-05-01,61-71", {"weight_g": [11]}),
        ("Date,Sample weight (g),Number / 2024-05-01,500,125", {"weight_g": [4]}),
    ],
    "landings": [
        (
            "Year,Month,Whole count per kg,kg,Price ($/kg) / 2024,2,U20,7,13 / 2024,2,21/30,9, / 2024,2,31+,4,2",
            {
                "end": ["2024-02-29"] * 3,
                "min_weight_g": [0, 1000 / 30.5, 1000 / 20.5],
                "max_weight_g": [1000 / 30.5, 1000 / 20.5, nan],
                "kg": [4, 9, 7],
                "price_per_kg": [2, nan, 13],
            },
        ),
        (
            "Year,Port,Tails per pound,Pounds,Value / 2020,A,21-25,100,500 / 2020,B,21-25,900,2500",
            {"start": ["2020-01-01"], "min_weight_g": [726 / 25], "kg": [726], "price_per_kg": [3000 / 726]},
        ),
        (
            "Landings in tonnes / Date,10-20 g,20+ g / 2024-01-01,1,2 / 2024-01-08,3,",
            {"end": ["2024-01-07", "2024-01-07", "2024-01-14"], "min_weight_g": [10, 20, 10], "kg": [1e3, 2e3, 3e3]},
        ),
    ],
    "effort": [
        ("Year,Month,Trips / 2024,Jan,5 / ,Feb,6", {"end": ["2024-01-31", "2024-02-29"], "effort_unit": ["Trips"] * 2}),
        ("Date,Nights / 2024-01-03,1 / 2024-01-20,2 / 2024-02-11,4", {"effort": [3, 4]}),
        ("From,To,Effort / 2024-01-01,2024-01-11,5 / 2024-01-11,2024-02-01,6", {"end": ["2024-01-10", "2024-01-31"]}),
        ("Year,Month,Grade,Days / 2020,1,A,10 / 2020,1,B,10 / 2020,2,A,12 / 2020,2,B,12", {"effort": [10, 12]}),
    ],
    "survey": [
        ("Year,Quarter,CPUE (kg/h) / 2024,2,3 / 2024,2,5", {"start": ["2024-04-01"], "end": ["2024-06-30"], "kg": [4]}),
        ("Year,Index (number per tow) / 2023,30 / 2024,50", {"number": [30, 50]}),
    ],
    "weekly_catch": [
        ("Week,Landings (lb tails),Trips / 21,1000,9 / 20,500,4", {"week": [20, 21], "catch_kg": [363, 726]}),
        ("Week,Number caught,Effort / 51,9,1 / 52,8,1 / 1,7,1", {"week": [51, 52, 53], "catch_number": [9, 8, 7]}),
        (
            "Date,Catch (kg),Hours,Mean weight / 2024-05-01,10,1,10 / 2024-05-07,20,2,40 / 2024-05-16,5,4,",
            {"week": [1, 3], "date": ["2024-05-01", "2024-05-15"], "effort": [3, 4], "weight_g": [20, nan]},
        ),
        (
            "Week ending,Catch (t),Boat days,Whole count per kg / 2024-05-07,2,9,50 / 2024-05-14,1,8,40",
            {"date": ["2024-05-01", "2024-05-08"], "catch_kg": [2000, 1000], "weight_g": [20, 25]},
        ),
    ],
}


@pytest.mark.parametrize(("kind", "text", "expected"), [(k, *case) for k in KINDS for case in CASES[k]])
def test_forms(load, kind, text, expected):
    frame = load(lines(text), kind).frame
    for name, values in expected.items():
        assert frame[name].tolist() == pytest.approx(values, nan_ok=True)
    pd.testing.assert_frame_equal(check_frame(frame, kind).frame, frame, check_exact=True)
    pd.testing.assert_frame_equal(load(frame.to_csv(index=False), kind).frame, frame)
    if set(frame) <= set(names := template(kind).decode().strip().split(",")):
        filled = template(kind) + frame.reindex(columns=names).to_csv(index=False, header=False).encode()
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
        ("tag_returns", "recoveries,duration_weeks / 9,1000 / 4,1001", "limit is 2,000 weeks"),
        ("tag_returns", "start date,n / 1950-01-01,9 / 1980-01-01,4", "limit is 2,000 weeks"),
        ("weekly_catch", "date,catch_kg,effort / 2024-05-01,1,1 / 2024-06-01,1,1", "more than a week apart"),
        ("monthly_effort", "year,month,hours / 1964,13,1", "at most 12"),
        ("monthly_effort", "month,hours / Jan,1 / Jan,2", "no year"),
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
    ],
)
def test_notes(load, kind, text, noted):
    assert noted in " ".join(load(lines(text), kind).notes)


def test_a_typed_table_ignores_empty_rows_and_is_left_unchanged():
    typed = pd.DataFrame({"zone": [7.0, None, " B "], "hours": ["2.5", nan, 3], "remark": None}, index=[4, 4, 9])
    before = typed.copy()
    assert check_frame(typed, "zone_effort").frame.to_numpy().tolist() == [["7", 2.5], ["B", 3]]
    assert typed.equals(before)


def test_a_typed_table_of_returns_is_held_to_the_limit():
    assert len(check_frame(pd.DataFrame({"recoveries": [1] * 2000, "duration_weeks": 1}), "tag_returns").frame) == 2000
    with pytest.raises(TableError, match="2,000 weeks"):
        check_frame(pd.DataFrame({"recoveries": [1] * 2001, "duration_weeks": 1}), "tag_returns")


@pytest.mark.parametrize("cell", [None, nan, True, "lots", "1,250", [1], {"a": 1}, -1, 10**400, float("inf"), pd.NaT])
def test_a_typed_table_reports_a_bad_cell_by_row(cell):
    with pytest.raises(TableError, match="row 2"):
        check_frame(pd.DataFrame({"zone": ["A", "B"], "hours": pd.Series([1, cell], dtype=object)}), "zone_effort")


@pytest.mark.parametrize("kind", KINDS)
def test_declarations_are_whole(kind):
    declared = KINDS[kind]
    assert all(field.help and field.label for field in declared.fields)
    used = {name for form in declared.forms for name in form.needs + form.takes}
    assert {field.name for field in declared.fields + declared.raw_fields} <= used <= set(declared.all_fields)
    with pytest.raises(TableError):
        check_frame(pd.DataFrame(), kind)
