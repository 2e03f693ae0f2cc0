"""The mark-recapture figures of Kutkuhn, Costello and Allen, and Phares, beside ours."""

from functools import partial

from shrimpcore.common import datasets
from shrimpcore.mortality.tagging.decline import log_regression, paulik_survival, percent_lost, split_mortality
from shrimpcore.mortality.tagging.dispersal import fit_dispersal
from shrimpcore.mortality.tagging.effective_release import effective_proportion
from shrimpcore.mortality.tagging.effort_regression import fit_effort_regression
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.mortality.tagging.interviews import fleet_effort_from_summary
from shrimpcore.mortality.tagging.releases import compare_areas
from shrimpcore.mortality.tagging.season_releases import CAILLOU_OPENING, preseason_groups, weekly_returns
from shrimpcore.published.check import Check

_LAST_DIGITS = "The gap is under 0.3 %. Rounding in the paper is the likely cause, but is not traced."
_UNKNOWN = "The printed catches do not give the printed figure, and the reason is unknown."


def _check(source: str, quantity: str, printed: str, ours: float, why_not: str = "", note: str = "") -> Check:
    """`why_not` declares that the figures differ, and gives the reason."""
    return Check(source, quantity, printed, float(ours), differs=bool(why_not), note=why_not or note)


_kutkuhn = partial(_check, "kutkuhn")
_costello = partial(_check, "costello_allen")
_phares = partial(_check, "phares")


def checks() -> list[Check]:
    return [*_interviews(), *_tortugas_1961(), *_sanibel(), *_tortugas_1962(), *_preseason(), *_in_season()]


def _interviews() -> list[Check]:
    weeks = datasets.load("tortugas_1961_interviews").dropna(subset="interviewed").set_index("week_ending")
    efforts = [
        fleet_effort_from_summary(trips, interviewed, mean, variance_of_mean=variance, confidence=0.8)
        for trips, interviewed, mean, variance in weeks[
            ["trips", "interviewed", "mean_hours", "variance_of_mean"]
        ].to_numpy()
    ]
    first = efforts[list(weeks.index).index("1961-09-23")]
    totals = (weeks["total_hours"] == [round(effort.total, -1) for effort in efforts]).sum()
    margins = weeks["margin_hours"] - [round(effort.margin, -1) for effort in efforts]
    return [
        _kutkuhn("Fleet effort in the week to 23 September, thousand hours", "2.11", first.total / 1000),
        _kutkuhn("Its 80 % margin, thousand hours", "0.25", first.margin / 1000),
        _kutkuhn("Legible weeks of Table 2 whose fleet effort is matched", "16", totals),
        _kutkuhn(
            "Legible weeks of Table 2 whose 80 % margin is matched",
            "16",
            (margins == 0).sum(),
            f"The other printed margins are up to {margins.max():.0f} hours wider than the normal deviate "
            "of 1.28 gives. The paper does not print the deviate it used.",
        ),
    ]


def _tortugas_1961() -> list[Check]:
    weeks = datasets.load("tortugas_1961_returns")
    early, late = (
        log_regression(weeks["recaptured"][phase], weeks["effort"][phase]) for phase in (slice(1, 4), slice(5, 10))
    )
    table_8 = weeks[5:11]["recaptured"], weeks[5:11]["effort_inside_20_fathoms"]
    fit, mended = fit_effort_regression(*table_8, totals_as_rates=True), fit_effort_regression(*table_8)
    as_printed = (
        "As in the paper, two weeks' effort is used as a weekly rate. With the true rate, "
        f"c is {mended.catchability:.3f} and X is {mended.other_loss:.2f}."
    )
    iterated = "The paper stops after three rounds, and we solve for the exact limit. " + _LAST_DIGITS
    left_sides = zip(("1.583", "0.725", "1.642", "1.996"), fit.line.y, strict=True)
    return [
        _kutkuhn("Marked shrimp recaptured, 1961", "443", weeks["recaptured"].sum()),
        _kutkuhn("Z in weeks 1–3, per week", "0.76", early.Z),
        _kutkuhn("Z in weeks 5–9, per week", "1.39", late.Z),
        *(
            _kutkuhn(f"Left side of equation 3 for week {week}, per week", printed, ours, iterated)
            for week, (printed, ours) in enumerate(left_sides, start=5)
        ),
        _kutkuhn("Catchability c, per thousand hours", "0.171", fit.catchability, note=as_printed),
        _kutkuhn(
            "Other loss X, per week",
            "0.55",
            fit.other_loss,
            note=f"Its standard error, which the paper does not give, is {fit.other_loss_se:.2f}.",
        ),
        _kutkuhn("Mean F in weeks 5–10, per week", "0.96", fit.F),
        _kutkuhn("Z = F + X in weeks 5–10, per week", "1.51", fit.Z),
        _kutkuhn("F = Z − X in weeks 1–3, per week", "0.21", early.Z - fit.other_loss),
        _kutkuhn("Share lost to fishing, per week", "0.62", percent_lost(fit.F) / 100),
        _kutkuhn("Share lost to other causes, per week", "0.42", percent_lost(fit.other_loss) / 100),
    ]


def _percentage(place: str, cause: str, printed: str, rate: float) -> Check:
    return _costello(
        f"{place}: {cause}, % per 2 weeks",
        printed,
        percent_lost(rate),
        f"The paper first rounds the rate to {rate:.2f}, which gives {percent_lost(round(rate, 2)):.1f} %.",
    )


def _sanibel() -> list[Check]:
    experiment, days = bundled_experiments()["sanibel_1962"], datasets.load("sanibel_1962_daily")
    fit = split_mortality(experiment.recoveries, experiment.effort, 2496)
    daily = fit_dispersal(days["recoveries"], days["applicable_effort"], days["area_km2"], 2496).mortality
    return [
        _costello("Sanibel: mean intensity, boat-nights per 2 weeks", "45.6", fit.mean_effort),
        _costello("Sanibel: Z, per 2 weeks", "0.233", fit.Z),
        _costello(
            "Sanibel: Z from the daily table, per 2 weeks",
            "0.233",
            daily.Z,
            "We take the dispersal factors from the printed areas, whose ratios differ a little from the "
            "printed factors.",
        ),
        _costello("Sanibel: fitted returns in the first 2 weeks", "153.4", fit.adjusted_fitted[0], _LAST_DIGITS),
        _costello("Sanibel: fitted returns in the next 2 weeks", "121.5", fit.adjusted_fitted[1], _LAST_DIGITS),
        _costello("Sanibel: F, per 2 weeks", "0.0689", fit.F),
        _costello("Sanibel: other loss X, per 2 weeks", "0.1644", fit.other_loss, _LAST_DIGITS),
        _percentage("Sanibel", "fishing", "6.8", fit.F),
        _percentage("Sanibel", "other loss", "14.8", fit.other_loss),
    ]


def _tortugas_1962() -> list[Check]:
    experiment, days = bundled_experiments()["tortugas_1962"], datasets.load("tortugas_1962_daily")
    fit = split_mortality(experiment.recoveries, experiment.effort, 2314)
    daily = fit_dispersal(days["recoveries"], days["applicable_effort"], days["area_km2"], 2314).mortality
    return [
        _costello("Tortugas: mean intensity, hours per 2 weeks", "9,450", 1000 * fit.mean_effort),
        _costello("Tortugas: Z, per 2 weeks", "0.357", fit.Z),
        _costello(
            "Tortugas: Z from the daily table, per 2 weeks",
            "0.357",
            daily.Z,
            "The first period's days add up to 312 recoveries, where the paper fits 302.",
        ),
        _costello("Tortugas: fitted returns in the first 2 weeks", "269.3", fit.adjusted_fitted[0], _LAST_DIGITS),
        _costello("Tortugas: fitted returns in the next 2 weeks", "188.5", fit.adjusted_fitted[1], _LAST_DIGITS),
        _costello("Tortugas: F, per 2 weeks", "0.1385", fit.F),
        _costello(
            "Tortugas: other loss X, per 2 weeks",
            "0.2185",
            fit.other_loss,
            "The printed figure is the rounded Z, 0.357, less F.",
        ),
        _percentage("Tortugas", "fishing", "13.1", fit.F),
        _percentage("Tortugas", "other loss", "19.7", fit.other_loss),
    ]


def _preseason() -> list[Check]:
    areas = compare_areas(preseason_groups())
    everywhere = [pair.other_loss for pair in areas.all_pairs.pairs]
    lake = [pair.other_loss for pair in areas.lake_pairs.pairs]
    fit, Z = areas.lake_fit, CAILLOU_OPENING.Z
    back = effective_proportion(0.2588, 0.079, CAILLOU_OPENING)
    cut = "The printed figure is ours cut short instead of rounded."
    from_cut = "The paper works on from X = 0.079 a day, where the fit gives 0.0796."
    inputs = "From the printed X, β and Z. The daily catches behind Z = 0.1147 a day are not printed."
    return [
        _phares("Two releases, sets I and II: loss per day", "0.0770", everywhere[0]),
        _phares("Two releases, sets I and III: loss per day", "0.0713", everywhere[1]),
        _phares("Two releases, sets II and III: loss per day", "0.0616", everywhere[2], _LAST_DIGITS),
        _phares("Two releases, mean: loss per day", "0.0700", areas.all_pairs.mean_other_loss),
        _phares("Two releases, mean: loss per week", "0.490", 7 * areas.all_pairs.mean_other_loss),
        _phares("Lake only, sets I and II: loss per day", "0.0845", lake[0]),
        _phares("Lake only, sets I and III: loss per day", "0.0796", lake[1]),
        _phares("Lake only, sets II and III: loss per day", "0.0712", lake[2]),
        _phares("Lake only, mean: loss per day", "0.0784", areas.lake_pairs.mean_other_loss),
        *(
            _phares(f"Set {name}: caught outside the lake in 13 days, %", printed, 100 * areas.share_outside[name])
            for name, printed in (("I", "21.4"), ("II", "13.2"), ("III", "6.6"))
        ),
        _phares("Most likely other loss X in the lake, per day", "0.079", fit.other_loss, cut),
        _phares("Most likely other loss X in the lake, per week", "0.553", 7 * fit.other_loss, from_cut),
        _phares("Chance of return in 13 days, β", "0.2588", fit.beta),
        _phares("F = Z − X in the lake on days 3–10, per day", "0.0357", Z - fit.other_loss, from_cut),
        _phares("F = Z − X in the lake on days 3–10, per week", "0.250", 7 * (Z - fit.other_loss), from_cut),
        _phares("Tagged shrimp alive on day 1", "4,800", back.alive, note=inputs),
        _phares("Exploitation over 13 days, u", "0.2965", back.exploitation, note=inputs),
        _phares(
            "Effective proportion, γ",
            "0.8728",
            back.gamma,
            "The paper divides by u rounded to 0.2965, which gives 0.87285. " + inputs,
        ),
    ]


def _in_season() -> list[Check]:
    september, october = weekly_returns(["I", "II"]), weekly_returns(["IV", "V"])
    early, late = september.regression(), october.regression()
    second_set = paulik_survival(weekly_returns(["II"]).recoveries).Z
    return [
        _phares("September: Z by regression, per week", "0.2413", early.Z, _LAST_DIGITS),
        _phares("September: R² of the regression", "0.9103", early.regression.line.r_squared, _LAST_DIGITS),
        _phares("September: corrected number at large", "5,991", early.released, _LAST_DIGITS),
        _phares(
            "September: F, per week",
            "0.027",
            early.F,
            note="Equation 10 as printed gives a negative F. Its denominator should be e^Z − 1.",
        ),
        _phares("September: M, per week", "0.214", early.other_loss),
        _phares(
            "September: most likely Z, per week",
            "0.2357",
            paulik_survival(september.recoveries).Z,
            f"The reason is unknown. Set II alone gives {second_set:.4f}, so the paper may quote that.",
        ),
        _phares(
            "October: shrimp released",
            "8,884",
            october.released.sum(),
            "A misprint: the paper's own groups, and its total for the season, give 8,914.",
        ),
        _phares("October: Z by regression, per week", "0.5757", late.Z),
        _phares("October: F, per week", "0.020", late.F, _UNKNOWN + " The corrected number is not printed."),
        _phares("October: M, per week", "0.556", late.other_loss, "It is Z − F, and F differs."),
        _phares("October: most likely Z, per day", "0.0766", paulik_survival(october.recoveries, 7).Z, _UNKNOWN),
    ]
