"""What cannot be known from a file is asked, and each answer leads to the right table."""

import io

import pytest

from shrimpcore.reading import Question, read_table

LF, MONTHS, TAGS = "length_frequency", "monthly_effort", "tag_returns"
BYCATCH = "year,bycatch,days_fished,"


@pytest.mark.parametrize(
    ("kind", "text", "answers", "column", "expected"),
    [
        (LF, 'length,count\n105,"1,250"', ["Point"], "count", [1250]),
        (LF, "length;count\n105;1,250", ["Comma"], "count", [1.25]),
        (LF, "length;count\n105;1.250", ["Comma"], "count", [1250]),
        (LF, "length,Anzahl\n105,7\n115,9", ["“Anzahl” is: Count"], "count", [7, 9]),
        (LF, "length,Count per tow\n105,7", ["is: Count"], "count", [7]),
        (TAGS, "week,n,Fishing intensity\n1,5,3\n2,3,4", ["is: Fishing effort"], "effort", [3, 4]),
        (TAGS, "Period,Days,n\n1,7,5\n2,14,4", ["duration"], "duration_weeks", [1, 2]),
        ("prices", "Grade,Price ($/100 lb)\n21-25,300", ["cents per lb"], "cents_per_lb", [300]),
        (LF, "length,Crew\n105,7\n105,9", ["one shrimp"], "count", [2]),
        (LF, "Länge,Anzahl\n10.5,7", ["“Länge” is: Length", "“Anzahl” is: Count"], "count", [7]),
        (LF, "105,7\n115,9", ["“column A” is: Length", "“column B” is: Count"], "count", [7, 9]),
        (LF, "length,count,count\n105,7,8", ["column C"], "count", [8]),
        (LF, "length (furlongs),count\n10,7", ["cm"], "length_mm", [100]),
        (LF, "length (mm),count\n10 cm,7", ["cm"], "length_mm", [100]),
        (MONTHS, "date,hours\n03/04/2020,5", ["Day first"], "month", [4]),
        (MONTHS, "date,hours\n03/04/2020,5", ["Month first"], "month", [3]),
        (MONTHS, "year,month,effort\n1964,1,5", ["thousand hours"], "hours", [5000]),
        (MONTHS, "year,month,days fished\n1964,1,5", ["24 hours"], "hours", [120]),
        (MONTHS, "year,month,boat-nights\n1964,1,5", ["10 hours a night"], "hours", [50]),
        (MONTHS, "year,month,Effort (1000 days)\n1964,1,5", ["12 hours"], "hours", [60000]),
        ("size_at_age", "age,length\n14,50", ["days"], "age_weeks", [2]),
        ("growth_increments", "L1,L2,time\n50,60,21", ["days"], "weeks_at_large", [3]),
        ("prices", "weight,price\n20,3.5", ["dollars per lb"], "cents_per_lb", [350]),
        ("graded_landings", "grade,tons\n15-20,2", ["short tons"], "pounds", [4000]),
        ("bycatch_reference", BYCATCH + "age 1\n1972,5,6,35", ["per cent"], "share_age1", [0.35]),
        ("bycatch_reference", BYCATCH + "age 1 (%)\n1972,5,6,0.35", ["fraction"], "share_age1", [0.35]),
        (TAGS, "time,recoveries\n7,5\n14,3", ["days"], "duration_weeks", [1, 1]),
        (TAGS, "week,recoveries\n1,5\n2,3\n4,1", ["no recoveries"], "recoveries", [5, 3, 0, 1]),
        (TAGS, "week,recoveries\n1,5\n2,3\n4,1", ["end of"], "duration_weeks", [1, 1, 2]),
        (TAGS, "week,recoveries\n0,5\n1,3\n3,1", ["start of"], "duration_weeks", [1, 2, 2]),
        (TAGS, "date,n\n2020-01-01,5\n2020-01-08,3\n2020-01-22,1", ["recaptured"], "recoveries", [5, 3, 0, 1]),
        (TAGS, "date,n\n2020-01-01,5\n2020-01-08,3\n2020-01-22,1", ["start"], "duration_weeks", [1, 2, 2]),
    ],
)
def test_answers(answer, kind, text, answers, column, expected):
    assert answer(text, kind, *answers).frame[column].tolist() == pytest.approx(expected)


def test_a_question_names_the_cell(load):
    with pytest.raises(Question, match="“03/04/2020” in row 3 of column “Date” could be 3 April 2020 or 4 March"):
        load("Date,Hours\n01/01/2020,1\n03/04/2020,5", MONTHS)


def test_the_rest_of_the_file_settles_what_it_can(load):
    assert load("length;count\n10,5;1.250", LF).frame["count"].tolist() == [1250]
    assert load("length,count\n105,1.250", LF).frame["count"].tolist() == [1.25]
    assert load("date,hours\n03/04/2020,5\n23/04/2020,1", MONTHS).frame.to_numpy().tolist() == [[2020, 4, 6]]


def test_answers_merge_key_by_key():
    question = Question("?", {"cm": {"units": {"b": "cm"}, "decimal": ","}})
    before = {"units": {"a": 2}}
    assert question.answer("cm", before) == {"units": {"a": 2, "b": "cm"}, "decimal": ","}
    assert before == {"units": {"a": 2}}


def test_any_number_of_hours_a_night_can_be_given():
    file = io.BytesIO(b"year,month,boat-nights\n1964,1,5")
    with pytest.raises(Question) as raised:
        read_table(file, "monthly_effort")
    assert raised.value.hours_per.period == "night"
    assert read_table(file, "monthly_effort", **raised.value.answer_hours(9.5, {}))["hours"].tolist() == [47.5]


def test_returns_that_begin_late_are_not_moved_back_to_release(answer):
    text = "week,recoveries,released\n3,9,500\n4,6,\n"
    assert answer(text, TAGS, "no recoveries").frame["recoveries"].tolist() == [0, 0, 9, 6]
    assert "released" not in answer(text, TAGS, "not recorded").frame


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        (MONTHS, "date,hours\n2021-01-02,5\n2021-01-30,5\n2021-02-04,5\n", "end on 4 February 2021"),
        (LF, "CL (mm),count\n20,4\n22,3\n", "is carapace length"),
    ],
)
def test_traps_that_are_no_errors_are_pointed_out(load, kind, text, words):
    assert sum(words in note for note in load(text, kind).notes) == 1


def test_a_weight_beside_a_tows_count_may_be_of_them_all(answer):
    tows = "Date,Tow,Number,Weight (g)\n2024-04-01,1,100,300\n2024-04-08,1,50,220\n"
    assert list(answer(tows, "trawl_samples", "all").frame["weight_g"]) == pytest.approx([3, 4.4])
    assert list(answer(tows, "trawl_samples", "one shrimp").frame["weight_g"]) == [300, 220]
    means = "Date,Tow,Number,Mean weight (g)\n2024-04-01,1,100,3\n2024-04-08,1,50,4.4\n"
    assert list(answer(means, "trawl_samples").frame["weight_g"]) == [3, 4.4]
