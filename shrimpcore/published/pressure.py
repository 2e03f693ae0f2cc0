"""Berry's swept-area figures beside ours."""

import calendar
from functools import partial

import pandas as pd

from shrimpcore.common.datasets import load
from shrimpcore.fleet.swept_area import area_swept_per_hour, days_in_month, mean_net_width, weekly_fishing_mortality
from shrimpcore.published.check import Check

_check = partial(Check, "berry")
_GROUNDS = 2400.0
_ROUNDED_FIRST = "The printed figure follows from averaging Table 6's rounded cells. Ours is not rounded first."
_BORDERLINE = "Ours lies just across the rounding boundary. The other 35 of the 37 cells agree."


def checks() -> list[Check]:
    months = load("tortugas_monthly_effort").merge(load("tortugas_monthly_f"))
    days = days_in_month(months["year"], months["month"])
    months["ours"] = weekly_fishing_mortality(months["hours"].to_numpy(), days, _GROUNDS)
    return _gear(months) + _cells(months) + _averages(months)


def _gear(months: pd.DataFrame) -> list[Check]:
    nets = load("net_widths")
    width = mean_net_width(nets["width_ft"], nets["count"])
    february = float(months.query("year == 1965 and month == 2")["ours"].iloc[0])
    largest = float((months["intensive_area"] + months["search_area"]).max())
    return [
        _check("Mean width of a vessel's nets, feet", "92", width),
        _check(
            "Width of the path swept, feet",
            "65",
            0.7 * width,
            differs=True,
            note="The mean width less 30 % is 64 feet. The paper gives a round figure.",
        ),
        _check(
            "Area swept, square nautical miles per hour",
            "0.027",
            area_swept_per_hour(65, spread=1),
            note=f"From the paper's 65 feet. From 92 feet less 30 % it is {area_swept_per_hour():.4f}.",
        ),
        _check("Largest area fished in a month, square nautical miles", "2,400", largest),
        _check("F in February 1965, per month", "0.51", february * 4),
    ]


def _cells(months: pd.DataFrame) -> list[Check]:
    def cell(year: int, month: int, note: str = "") -> Check:
        row = months[(months["year"] == year) & (months["month"] == month)].iloc[0]
        quantity = f"F in {calendar.month_name[month]} {year}, per week"
        return _check(quantity, f"{row['F']:.2f}", float(row["ours"]), differs=bool(note), note=note)

    return [
        cell(1963, 9),
        cell(1964, 7, _BORDERLINE),
        cell(1964, 12, _BORDERLINE),
        cell(1965, 2),
        cell(1966, 9),
        _check("Lowest F of the 37 months, per week", "0.02", float(months["ours"].min())),
        _check("Highest F of the 37 months, per week", "0.16", float(months["ours"].max())),
    ]


def _averages(months: pd.DataFrame) -> list[Check]:
    by_month, by_year = (months.groupby(key)["ours"].mean() for key in ("month", "year"))
    rounded = partial(_check, differs=True, note=_ROUNDED_FIRST)
    return [
        _check("Mean F in January, per week", "0.14", float(by_month[1])),
        _check("Mean F in July, per week", "0.02", float(by_month[7])),
        rounded("Mean F in October, per week", "0.06", float(by_month[10])),
        rounded("Mean F in November, per week", "0.11", float(by_month[11])),
        rounded("Mean F in 1964, per week", "0.09", float(by_year[1964])),
        _check("Mean F in 1965, per week", "0.09", float(by_year[1965])),
        rounded("Mean F of the 37 months, per week", "0.09", float(months["ours"].mean())),
    ]
