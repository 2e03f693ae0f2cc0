"""The habits of agencies' own files: their languages, summaries and raised counts. All numbers are invented."""

import pytest

from shrimpcore.reading import Question, TableError
from tests.core.reading.conftest import lines, rows

LF, PAIRS, MONTHS, LANDINGS = "length_frequency", "length_weight", "monthly_effort", "graded_landings"


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (LF, "Classe de taille (mm);Effectif / 45;12 / 50;22", [[45, 12], [50, 22]]),
        (LF, "LC (mm);Mâles;Femelles;Total / 20;5;3;8 / 21;2;9;11", [[20, 8], [21, 11]]),
        (LF, "Comprimento (mm);jan/21;fev/21;mai/21 / 80;1;2;3 / 90;2;3;4", [[80, 6], [90, 9]]),
        (LF, "Nombre,Talla (mm) / Ana,90 / Luz,95", [[90, 1], [95, 1]]),
        (LF, "Classe,Comprimento (mm) / Malacostraca,90 / Malacostraca,95", [[90, 1], [95, 1]]),
        (MONTHS, "Année;Mois;Heures de pêche / 2020;juin;9,5 / 2020;août;4", [[2020, 6, 9.5], [2020, 8, 4]]),
        (MONTHS, "Año,Mes,Esfuerzo (miles de horas) / 2020,1,1.5", [[2020, 1, 1500]]),
        (MONTHS, "Date,Tow duration (hh:mm) / 2020-01-13,2:30 / 2020-01-14,3:15:00", [[2020, 1, 5.75]]),
        (MONTHS, "Season,Month,Hours / 2019/20,Dec,12 / 2019/20,Mar,14", [[2019, 12, 12], [2020, 3, 14]]),
        (MONTHS, "Year,Season,Month,Hours / 2019,3,Dec,12", [[2019, 12, 12]]),
        (MONTHS, "Hours fished / Month,2020,Avg 2015-19 / Jan,10,15 / Feb,11,16", [[2020, 1, 10], [2020, 2, 11]]),
        (PAIRS, "Longueur céphalothoracique (mm);Poids (g) / 22;8,1", [[22, 8.1]]),
        ("size_at_age", "Idade (semanas);Comprimento total (cm) / 12;8,5", [[12, 85]]),
        ("growth_increments", "RelCL,RecCL,DAL (days) / 25,29,28", [[25, 29, 4]]),
        ("growth_increments", "Talla inicial,Talla final,Días / 100,120,14", [[100, 120, 2]]),
        (LANDINGS, "Talla;Captura (libras sin cabeza) / U-12;200 / 71/OV;50", [["U12", 200], ["71+", 50]]),
        ("prices", "Weight (g),Price ($/lb) / 20,5.00-5.50 / 30,6", [[20, 525], [30, 600]]),
        ("prices", "Peso (g);Preço (R$/lb) / 20;R$ 8,50", [[20, 850]]),
        ("prices", "Weight (g),Price (Rs/lb) / 20,₹300", [[20, 30000]]),
        ("weekly_catch", "Semana;Captura (toneladas);Esforço (h) / 1;4,5;100", [[1, 100, 4500]]),
    ],
)
def test_other_languages_and_spellings(load, kind, text, expected):
    assert rows(load(lines(text), kind)) == expected


@pytest.mark.parametrize("text", ["Data;Arrasto;CC (mm)", "Date;Trait;Longueur (mm)", "Date;Set;Length (mm)"])
def test_tows_are_kept(load, text):
    frame = load(lines(f"{text} / 13/04/2021;1;80 / 13/04/2021;2;85"), "trawl_samples").frame
    assert frame[["date", "tow"]].to_numpy().tolist() == [["2021-04-13", "1"], ["2021-04-13", "2"]]


@pytest.mark.parametrize("headings", ["LC,LT,W", "Longitud cefalotórax,Longitud total,Peso"])
def test_two_lengths_are_a_question(answer, headings):
    assert rows(answer(lines(f"{headings} / 23,95,7"), PAIRS, headings.split(",")[0])) == [[23, 7]]


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        ("Name", "Spot prawn", "Coonstripe shrimp"),
        ("Name", "SHRIMP BROWN", "SHRIMP WHITE"),
        ("Name", "Crangon crangon", "Crangon allmanni"),
        ("FAO code", "DPS", "ARA"),
        ("Nombre científico", "P. vannamei", "P. stylirostris"),
    ],
)
def test_species_are_not_pooled_unasked(answer, heading, one, other):
    assert rows(answer(lines(f"{heading},TL,Wt / {one},100,8 / {other},90,6"), PAIRS, other)) == [[90, 6]]


@pytest.mark.parametrize(("first", "second"), [("Brown shrimp", "White shrimp"), ("Cruise A", "Cruise B")])
def test_titled_tables_one_below_another_are_groups(answer, first, second):
    text = lines(f"{first} / Length,Count / 100,5 / 110,9 /  / {second} / Length,Count / 100,2 / 110,3")
    assert rows(answer(text, LF, second)) == [[100, 2], [110, 3]]
    assert rows(answer(text, LF, "together")) == [[100, 7], [110, 12]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sex,Length,Count / M,100,5 / F,100,7 / Combined,100,12 / F,110,4 / Combined,110,4", [[100, 12], [110, 4]]),
        ("Sex,Length,Count / Combined,50,3 / M,100,5 / F,100,7", [[50, 3], [100, 12]]),
        ("ID,TL / 1,100 / 2,110 / Mean,105 / SD,7.1 / Min,100 / Max,110 / N,2", [[100, 1], [110, 1]]),
        ("ID,TL / 1,100 / 2,110 / Promedio,105", [[100, 1], [110, 1]]),
        ("Area,TL / S,100 / N,110", [[100, 1], [110, 1]]),
    ],
)
def test_summaries_are_left_out_only_where_the_rows_bear_them_out(load, text, expected):
    assert rows(load(lines(text), LF)) == expected


def test_a_column_of_heads_on_and_off(load, answer):
    text = lines("Grade,Condition,Pounds / 16-20,Heads on,1600 / 16-20,Heads off,900")
    tails = answer(text, LANDINGS, "Heads off")
    assert (rows(tails), tails.doubts) == ([["16-20", 900]], ())
    offered = [next(iter(doubt.choices.values()))["units"] for doubt in answer(text, LANDINGS, "Heads on").doubts]
    assert offered == [{"grade": "per lb, heads on"}, {"pounds": "lb, heads on"}]


@pytest.mark.parametrize(("heading", "factors"), [("Raising factor", (5, 2)), ("Subsample fraction", (0.2, 0.5))])
@pytest.mark.parametrize("kind", [LF, "trawl_samples"])
def test_raising_factors(load, answer, kind, heading, factors):
    text = lines(f"Date,CL (mm),Number,{heading} / 2021-05-01,20,3,{{}} / 2021-05-01,21,5,{{}}")
    reading = answer(text.format(*factors), kind, "is: Factor")
    assert rows(reading) == [[20, 15], [21, 10]]
    assert "too narrow" in reading.cautions[0]
    assert rows(answer(text.format(*factors), kind, "has none")) == [[20, 3], [21, 5]]
    assert rows(load(text.format(4, 4), kind)) == [[20, 3], [21, 5]]


def test_single_lengths_can_be_raised_and_an_empty_factor_is_one(answer):
    text = lines("CL (mm),SubFactor / 20,2.5 / 20,2.5 / 21,")
    assert rows(answer(text, LF, "is: Factor")) == [[20, 5], [21, 1]]


def test_a_raised_count_is_a_rival(answer):
    text = lines("Length,Count,Expanded count / 100,10,55 / 110,20,90")
    assert rows(answer(text, LF, "“Expanded count” is")) == [[100, 55], [110, 90]]


def test_a_weight_is_not_taken_for_a_count(load):
    with pytest.raises(Question, match="No column was recognised as “Count”"):
        load(lines("Length,Catch (kg) / 100,10 / 110,20"), LF)


def test_running_totals_are_refused(load):
    with pytest.raises(TableError, match="running totals"):
        load(lines("Week,Recaptures (cumulative) / 1,40 / 2,65"), "tag_returns")


def test_a_catch_rate_is_multiplied_by_the_effort(answer, load):
    reading = answer(lines("Week,Catch (kg/h),Hours / 1,40,10 / 2,30,20"), "weekly_catch", "kg, heads on")
    assert list(reading.frame["catch_kg"]) == [400, 600]
    assert "“Catch (kg/h)” times “Hours”" in reading.cautions[0]
    daily = load(lines("Day,Catch (kg/day),Trips / 1,40,10 / 2,30,20"), "weekly_catch", units={"catch_kg": "kg"})
    assert list(daily.frame["catch_kg"]) == [70]


def test_months_listed_by_vessel_are_summed(load):
    reading = load(lines("Year,Month,Vessel,Hours / 2020,1,A,10 / 2020,1,B,8 / 2020,2,A,12 / 2020,2,B,7"), MONTHS)
    assert rows(reading) == [[2020, 1, 18], [2020, 2, 19]]
    assert "were added" in reading.cautions[0]


def test_hours_that_are_repeated_on_each_row_of_a_month_count_once(load):
    reading = load(lines("Year,Month,Grade,Hours / 2020,1,A,10 / 2020,1,B,10 / 2020,2,A,12 / 2020,2,B,12"), MONTHS)
    assert rows(reading) == [[2020, 1, 10], [2020, 2, 12]]
    assert "counted once" in reading.cautions[0]


def test_single_counts_across_the_top(load):
    units = {"grade": "per kg, heads on", "cents_per_lb": "cents per lb"}
    frame = load(lines("Date,Size 20,Size 40,Size 50 / 2021-01-04,9,8,6"), "prices", units=units).frame
    assert list(frame["weight_g"]) == pytest.approx([50, 25, 20])


def test_an_open_last_interval_of_returns_is_named(load):
    with pytest.raises(TableError, match=r"1 bad cell: row 4 has “>20”\. Each must be a range with both ends"):
        load(lines("Days,Recaptures / 0-10,40 / 10-20,25 / >20,5"), "tag_returns")


def test_numbered_columns_of_lengths_are_not_classes(answer, load):
    text = lines("Tow,Depth,TL1,TL2,TL3 / 1,9,80,82,91 / 2,7,80,88,")
    assert rows(answer(text, LF, "one shrimp's length")) == [[80, 2], [82, 1], [88, 1], [91, 1]]
    assert rows(load(lines("Tow,L1,L2,L3 / 1,0,4,9"), LF, units={"length_mm": "cm"})) == [[10, 0], [20, 4], [30, 9]]


def test_an_open_last_age_is_left_out_counted_and_listed(load):
    reading = load(lines("Age (weeks),TL / 1,50 / 2,70 / 5+,120 / 5+,125 / 5+,118"), "size_at_age")
    assert rows(reading) == [[1, 50], [2, 70]]
    assert reading.cautions == ("The open age “5+” (3 rows) has no midpoint, and was left out.",)
    assert [row for row, _ in reading.left_out] == [4, 5, 6]


def test_age_groups_are_not_open_ages(load):
    reading = load(lines("Age group (weeks),TL / 0+,50 / 1+,70 / 2+,85"), "size_at_age")
    assert rows(reading) == [[0, 50], [1, 70], [2, 85]]
    assert "t0" in reading.cautions[0]


def test_days_without_a_year_are_not_years(load):
    with pytest.raises(TableError, match=r"“10-Apr”.*must be written with its year"):
        load(lines("Date,Effort,Catch (kg) / 10-Apr,27,98 / 11-Apr,23,111"), "weekly_catch")


def test_rows_keep_their_numbers_in_a_long_file(load):
    body = "100,8\n\n" * 700
    assert [row for row, _ in load(f"TL,Wt\n{body}110,x\n", PAIRS).left_out] == [1402]
    assert any("in row 1402 runs over" in note for note in load(f'TL,Wt,Note\n{body}110,9,"a\nb"\n', PAIRS).notes)
    with pytest.raises(TableError, match="Row 1402 has a quotation mark"):
        load(f'TL,Wt\n{body}110,"9\n', PAIRS)
