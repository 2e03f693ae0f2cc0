"""Total mortality from the lengths in the catch (Berry, and the methods that followed)."""

from contextlib import suppress

import numpy as np

from shrimpcore.common import datasets
from shrimpcore.common.errors import InputError
from shrimpcore.common.regression import Interval
from shrimpcore.mortality import size_mortality
from shrimpcore.mortality.size_mortality import natural_mortality
from shrimpcore.scenarios import samples
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.samples import Lengths
from shrimpui import controls, own_data, page, state, theme
from shrimpui.figures import sizes
from shrimpui.formats import exact, number
from shrimpui.markup import Answer, Stat, estimate

_SETTINGS = ("L_inf", "K_length", "F_subtracted")
_STEADY = (
    "Recruitment and mortality are steady, and the chosen lengths are all equally open to fishing.",
    "Lengths become ages through L∞ and K. "
    "The intervals take both, and F, as exact, so the true uncertainty is greater.",
)
_ILLUSTRATION = (
    "An illustration. Berry does not print the landings by grade, so his measured samples are simply added together, "
    "and they do not represent the catch. Give your own lengths or landings for an estimate."
)


def _setup(ends: int, for_berrys_table: bool = False) -> tuple[Lengths, int, int]:
    """The controls, with sliders for the first class and, if `ends` is 2, the last. Returns the lengths and both."""
    page.assume(*_STEADY)
    with page.panel():
        own_data.offer("length_frequency")
        lengths = samples.lengths(state.workspace().data)
        mids = lengths.mid_lengths
        default = (min(int(lengths.counts.argmax()) + 1, len(mids) - 1), len(mids) - 1)
        with suppress(InputError):  # The estimator itself will say what is wrong with the classes.
            first, last = np.searchsorted(
                mids, size_mortality.suggest_class_range(mids, lengths.counts, state.value("L_inf"))
            )
            default = int(first), int(last)
        help = "A class's mid-length. Start to the right of the peak, where all shrimp are open to fishing."
        span = controls.remembered_span("classes", "class (mm)", help, [f"{mid:g}" for mid in mids], default)
        controls.sliders("sizes", *span[: 0 if for_berrys_table and lengths.illustration else ends], *_SETTINGS)
    if not lengths.illustration:
        page.note(f"The lengths are {lengths.origin}.")
    return lengths, span[0].index, span[1].index


def _color(lengths: Lengths) -> str:
    return theme.study("berry" if lengths.illustration else "")


def _cautions(lengths: Lengths) -> list[str]:
    if lengths.illustration:
        return [_ILLUSTRATION]
    unset = [NUMBERS[key].symbol for key in _SETTINGS if key not in state.visit().settings]
    return [
        f"Lengths alone give no mortality. Still at Berry's example: {', '.join(unset)}. Set them for your stock."
    ] * bool(unset)


def _conclude(lengths: Lengths, Z: float, limits: Interval, warnings: tuple[str, ...], *more: Stat) -> None:
    F = state.value("F_subtracted")
    rest = natural_mortality(Z, F, limits)
    stats = (
        estimate("Total mortality, Z", Z, "a week", limits),
        estimate("Natural mortality, Z − F", rest.M, "a week", rest.M_interval),
        *more,
    )
    lead = "In this illustration, total" if lengths.illustration else "Total"
    page.answer(
        Answer(
            f"{lead} mortality is {number(Z)} a week.",
            f"Less an F of {exact(F)}, that leaves M = {number(rest.M)}.",
            stats,
        )
    )
    page.notices((*_cautions(lengths), *warnings, *rest.warnings))
    page.adopt("Use this M and F in the scenario", M=rest.M, F=F)


def two_classes() -> None:
    lengths, first, last = _setup(2, for_berrys_table=True)
    page.assume(
        "Berry compares the numbers in two length classes. A large class takes longer to grow through, so it holds "
        "more weeks of survivors. The correction divides each number by that time."
    )
    if lengths.illustration:
        mids, counts = datasets.load("female_length_classes")[["length_mm", "millions"]].to_numpy(dtype=float).T
        page.note(
            "The two classes are Berry's Table 3: females of 120–129 mm and of 180–189 mm. Two points give no interval."
        )
    else:
        mids, counts = lengths.mid_lengths[[first, last]], lengths.counts[[first, last]]
        if first == last:
            raise InputError("The method needs two different length classes. Move the first or the last.")
    L_inf, K, F = map(state.value, _SETTINGS)
    width = float(np.diff(lengths.mid_lengths).min())
    fit = size_mortality.two_class_mortality(mids, counts, L_inf, K, width)
    his, corrected = natural_mortality(fit.Z_uncorrected, F), natural_mortality(fit.Z_corrected, F)
    stats = [
        estimate(label, value, "a week")
        for label, value in (
            ("Z, Berry's way", fit.Z_uncorrected),
            ("M, Berry's way", his.M),
            ("Z, corrected", fit.Z_corrected),
            ("M, corrected", corrected.M),
        )
    ]
    reason = f"Allowing for the time that shrimp spend in each length class makes it {number(corrected.M, 2)}."
    page.answer(Answer(f"Berry's method gives M = {number(his.M, 2)} a week.", reason, stats))
    maxima = [each for each in L_inf + np.array([-5, 0, 10, 25]) if each > mids.max() + width / 2]
    table = size_mortality.mortality_against_growth(
        mids, counts, maxima, np.linspace(0.01, max(0.12, 1.2 * K), 12), width
    )
    page.charts(
        sizes.mortality_against_growth(table, "Z_uncorrected", "Z against K, Berry's way", (K, fit.Z_uncorrected)),
        sizes.mortality_against_growth(table, "Z_corrected", "Z against K, corrected", (K, fit.Z_corrected)),
    )
    page.notices(
        dict.fromkeys(
            (*([] if lengths.illustration else _cautions(lengths)), *fit.warnings, *his.warnings, *corrected.warnings)
        )
    )
    page.adopt("Use the corrected M, and this F, in the scenario", M=corrected.M, F=F)


def catch_curve() -> None:
    lengths, first, last = _setup(2)
    page.assume(
        "Each class's number is divided by the time taken to grow through it. "
        "The slope of its logarithm against age is Z."
    )
    mids, counts, chosen = lengths.mid_lengths, lengths.counts, slice(first, last + 1)
    growth = state.value("L_inf"), state.value("K_length")
    fit = page.attempt(size_mortality.length_converted_catch_curve, mids[chosen], counts[chosen], *growth)
    charts = [sizes.composition(mids, counts, mids[chosen], _color(lengths), {"L∞": growth[0]})]
    if fit:
        try:
            points = size_mortality.catch_curve_points(mids, counts, *growth, fit.class_width)
        except InputError:  # Classes outside the fit have other widths, so they have no place on this curve.
            points = size_mortality.catch_curve_points(mids[chosen], counts[chosen], *growth)
        charts.insert(0, sizes.catch_curve(points, fit, _color(lengths)))
    page.charts(*charts)
    if fit:
        _conclude(
            lengths,
            fit.Z,
            fit.Z_interval,
            fit.warnings,
            Stat("Classes fitted", str(len(fit.mid_lengths)), f"{fit.class_width:g} mm wide"),
        )


def mean_length() -> None:
    lengths, first, _ = _setup(1)
    page.assume(
        "Beverton and Holt: the higher the mortality, the closer the mean length stays to the length at which "
        "fishing is complete."
    )
    mids, counts, L_inf = lengths.mid_lengths, lengths.counts, state.value("L_inf")
    measured = float(counts[first:].sum()) * lengths.measured_share or None
    fit = page.attempt(
        size_mortality.mean_length_mortality,
        mids[first:],
        counts[first:],
        L_inf,
        state.value("K_length"),
        sample_size=measured,
    )
    page.charts(
        sizes.composition(
            mids, counts, mids[first:], _color(lengths), {"L∞": L_inf} | ({"Mean": fit.mean_length} if fit else {})
        )
    )
    if fit:
        _conclude(
            lengths,
            fit.Z,
            fit.Z_interval,
            fit.warnings,
            Stat("Mean length", f"{number(fit.mean_length, 4)} mm", f"of shrimp above {fit.cutoff:g} mm"),
        )


def raising() -> None:
    with page.panel():
        own_data.offer("graded_landings")
    page.assume(
        "Each grade's measured lengths are multiplied by the weight landed over the weight measured.",
        "The lengths within a grade are Berry's, for pink shrimp at Tortugas, and are weighed with Kutkuhn's "
        "length and weight.",
    )
    tables = state.workspace().data
    if raised := samples.raised_landings(tables):
        use = (
            "Your length frequencies are used in their place by"
            if "length_frequency" in tables.in_use
            else "They now feed"
        )
        peak = raised.mid_lengths[raised.counts.argmax()]
        page.answer(
            Answer(
                f"Your landings hold about {number(float(raised.counts.sum()))} shrimp, most often near {peak:g} mm.",
                f"{use} the other methods on this page.",
            )
        )
        total = sizes.composition(raised.mid_lengths, raised.counts, raised.mid_lengths, theme.INK, {})
        page.charts(sizes.by_grade(raised.by_grade, "Shrimp landed in each grade"), total)
        page.notices(raised.warnings)
        return
    measured = datasets.load("grade_lengths")
    verdict = f"Berry measured {measured['count'].sum():,} shrimp to learn what lengths each grade holds."
    page.answer(
        Answer(
            verdict, "He does not print the pounds landed by grade. Give your own to turn them into numbers at length."
        )
    )
    page.charts(sizes.by_grade(measured, "Shrimp measured in each grade (Berry's Table 2)"))
