from datetime import date, timedelta

import numpy as np
import pytest

from shrimpcore import InputError
from shrimpcore.common import year


def test_days_match_the_calendar():
    for day in range(1, 366):
        real = date(2021, 1, 1) + timedelta(day - 1)
        assert year.month_and_day(day) == (real.month, real.day)
        assert year.parse_day(year.day_name(day)) == year.parse_day(f"{real:%m-%d}") == day


@pytest.mark.parametrize("text", ["29 Feb", "May", "1 May 2", "3/4", ""])
def test_doubtful_days_are_refused(text):
    with pytest.raises(InputError, match="like 15 May"):
        year.parse_day(text)


def test_a_period_can_cross_new_year():
    shares = year.share_of_each_week(year.parse_day("December 28"), year.parse_day("10 Jan"))
    assert shares[[51, 0, 1]] == pytest.approx([4 / 8, 1, 3 / 7])
    assert not shares[2:51].any()


def test_runs_of_weeks_become_dates_exactly():
    for first in range(52):
        assert year.share_of_each_week(*year.days_of_weeks(first, 5)).tolist() == [
            (week - first) % 52 < 5 for week in range(52)
        ]


def test_monthly_totals_are_kept():
    assert year.weekly_from_monthly_totals(np.arange(12.0)).sum() == pytest.approx(66)
