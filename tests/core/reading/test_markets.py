"""Sizes, prices and effort as fisheries outside the Gulf keep them."""

import pytest

from shrimpcore.reading import TableError
from tests.core.reading.conftest import rows

ANIMAL = {"tail_factor": 1.6}
GRAMS = 453.59237 * 1.6


@pytest.mark.parametrize(("heading", "factor"), [("Size (g)", 1), ("Grade (grams)", 1), ("Size (g, tails)", 1.6)])
def test_bands_of_weight_are_not_counts(load, heading, factor):
    frame = load(f"{heading};Price ($/lb)\n10-15;6\n20-30;11\n40+;15", "prices", animal=ANIMAL).frame
    assert list(frame["weight_g"]) == pytest.approx([12.5 * factor, 25 * factor, 40 * factor])


def test_landings_by_weight_become_counts_with_their_open_ends_swapped(load):
    frame = load("Size (g),Landings (lb)\n<10,5\n10-20,6\n20+,7", "graded_landings", animal=ANIMAL).frame
    assert list(frame["grade"]) == [">72.57", "36.29-72.57", "U36.29"]


def test_lengths_are_not_counts(load):
    with pytest.raises(TableError, match="holds lengths"):
        load("Size (mm),Price ($/lb)\n20-25,6\n25-30,11", "prices")


def test_counts_per_pack(load):
    text = "Count (whole per 2 kg),Price ($/kg)\n40,20\n100,10"
    assert list(load(text, "prices", animal=ANIMAL).frame["weight_g"]) == pytest.approx([50, 20])
    with pytest.raises(TableError, match="Add “whole” or “tails”"):
        load(text.replace("whole ", ""), "prices")


@pytest.mark.parametrize("size", ["Weight (g)", "Size (g)", "Count per lb"])
def test_a_price_per_kg_is_not_silently_for_tails(load, size):
    text = f"{size},Price (A$/kg)\n20,10\n30,12"
    (doubt,) = load(text, "prices", animal=ANIMAL).doubts
    whole = next(answer for label, answer in doubt.choices.items() if "Whole" in label or "heads on" in label)
    settled = load(text, "prices", animal=ANIMAL, **whole)
    assert (settled.frame["cents_per_lb"][0], settled.doubts) == (pytest.approx(GRAMS), ())


@pytest.mark.parametrize("price", ["NOK/kg", "AUD per kg", "A$/kg", "Pris"])
def test_semicolons_with_decimal_commas_under_any_currency(load, price):
    options = (
        {"columns": {"Pris": "cents_per_lb"}, "units": {"cents_per_lb": "dollars per kg"}} if price == "Pris" else {}
    )
    frame = load(f"Count per kg;{price}\n90-120;85,50\n121-160;62,00\n161-250;31,25", "prices", **options).frame
    assert list(frame["cents_per_lb"] / 45.359237) == pytest.approx([85.5, 62, 31.25])


def test_months_without_a_year_are_one_year(load):
    reading = load("Month,Effort ('000 hours)\nJan,1.5\nFeb,2", "monthly_effort")
    assert reading.frame.to_numpy().tolist() == [[1900, 1, 1500], [1900, 2, 2000]]
    assert "no year" in " ".join(reading.notes)


def test_lengths_in_tenths_of_a_millimetre(answer):
    frame = answer("CL (0.1 mm),Count\n185,3\n195,4", "length_frequency", "tenths").frame
    assert list(frame["length_mm"]) == [18.5, 19.5]


def test_the_parts_of_a_date_are_no_age(answer):
    text = "year,month,day,tl,rings\n2001,4,30,90,1\n2001,5,2,120,2"
    assert list(answer(text, "size_at_age", "rings", "weeks").frame["age_weeks"]) == [1, 2]


@pytest.mark.parametrize(
    "text", ["Grade,Price (€/kg)\n10-15 g,6\n20-30 g,8", "Year,10-15 g (€/kg),20-30g (€/kg)\n2020,6,8"]
)
def test_grams_in_the_grades_themselves(load, text):
    assert list(load(text, "prices").frame["weight_g"]) == [12.5, 25]


def test_bare_grades_beside_kilograms_may_be_per_kilogram(load):
    basis, doubt = load("Grade,Landings (kg)\n10-15,26\n16-20,18", "graded_landings").doubts
    assert "read as tails" in basis.sentence
    assert "Count per kg, heads on" in doubt.choices


@pytest.mark.parametrize(
    ("text", "kind", "units"),
    [
        ("Lengths in cm\nLength,N\n41,3\n42,5", "length_frequency", {"length_mm": "cm"}),
        (
            "Prices in A$ per kg whole; counts per kg\nGrade,Price\n10-15,$26\n16-20,$18",
            "prices",
            {"grade": "per kg", "cents_per_lb": "dollars per kg, heads on"},
        ),
    ],
)
def test_a_unit_outside_the_heading_is_offered(load, text, kind, units):
    offered = [next(iter(doubt.choices.values()))["units"] for doubt in load(text, kind).doubts]
    assert all({name: unit} in offered for name, unit in units.items())
    assert not any("also says" in doubt.sentence for doubt in load(text, kind, units=units).doubts)


def test_a_title_that_agrees_raises_no_doubt(load):
    assert not load("Lengths in mm, 20 cm mesh\nLength (mm),N\n100,3\n110,5", "length_frequency").doubts


def test_every_stage_of_a_pandalid_is_counted(load):
    text = "CL (mm),Male,Transitional,Primiparous,Multiparous\n20,3,4,1,0\n21,5,6,2,1"
    assert rows(load(text, "length_frequency")) == [[20, 8], [21, 14]]


def test_a_fishing_year_runs_into_the_next(load):
    text = "Hours trawled\nFishing year,Nov,Dec,Jan\n2020-21,1,2,3\n2021-22,4,5,6"
    reading = load(text, "monthly_effort")
    assert reading.frame.to_numpy().tolist()[:4] == [[2020, 11, 1], [2020, 12, 2], [2021, 1, 3], [2021, 11, 4]]
    assert not reading.cautions


def test_unnamed_years_are_never_added_together(load):
    with pytest.raises(TableError, match="no year"):
        load("Hours trawled\nSeason,Nov,Dec,Jan\nfirst,1,2,3\nsecond,4,5,6", "monthly_effort")


def test_a_limit_named_in_brackets_is_no_midpoint(load):
    frame = load("Length class (lower limit mm),N\n100,3\n110,5\n120,3", "length_frequency").frame
    assert list(frame["length_mm"]) == [105, 115, 125]


def test_full_width_brackets(load):
    assert list(load("Size\uff08g\uff09,Price\uff08EUR/kg\uff09\n10-15,6", "prices").frame["weight_g"]) == [12.5]
