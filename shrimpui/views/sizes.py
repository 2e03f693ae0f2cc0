"""Total mortality from the lengths in the catch (Berry, and the methods that followed)."""

from collections.abc import Generator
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
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import theme
from shrimpui.display.formats import number
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import sizes
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.parts import Note, Part, Parts, assumptions, doubts, offer, view

_SETTINGS = ("example_L_inf", "example_K", "example_F")
_STEADY = (
    "Recruitment and mortality are steady, and the chosen lengths are all equally open to fishing.",
    "Lengths become ages through L∞ and K. "
    "The intervals take both, and F, as exact, so the true uncertainty is greater.",
)
_ILLUSTRATION = (
    "An illustration. Berry does not print the landings by grade, so his measured samples are simply added together, "
    "and they do not represent the catch. Give your own lengths or landings for an estimate."
)


def _setup(
    workspace: Workspace, ends: int, for_berrys_table: bool = False
) -> Generator[Part, None, tuple[Lengths, int, int]]:
    """The controls, with sliders for the first class and, if `ends` is 2, the last. Returns the lengths and both."""
    yield from assumptions(*_STEADY)
    yield Upload("length_frequency")
    lengths = samples.lengths(workspace.data)
    mids = lengths.mid_lengths
    default = (min(int(lengths.counts.argmax()) + 1, len(mids) - 1), len(mids) - 1)
    with suppress(InputError):  # The estimator itself will say what is wrong with the classes.
        first, last = np.searchsorted(
            mids, size_mortality.suggest_class_range(mids, lengths.counts, workspace.number("example_L_inf"))
        )
        default = int(first), int(last)
    first, last = workspace.span("classes", len(mids), default)
    span = controls.span("classes", "class (mm)", [f"{mid:g}" for mid in mids], (first, last))
    yield from span[: 0 if for_berrys_table and lengths.illustration else ends]
    yield from controls.sliders(workspace, *_SETTINGS)
    if not lengths.illustration:
        yield Note(f"The lengths are {lengths.origin}.")
    return lengths, first, last


def _color(lengths: Lengths) -> str:
    return theme.study("berry" if lengths.illustration else "")


def _cautions(workspace: Workspace, lengths: Lengths) -> list[str]:
    if lengths.illustration:
        return [_ILLUSTRATION]
    unset = [NUMBERS[key].symbol for key in _SETTINGS if key not in workspace.settings]
    return [
        f"Lengths alone give no mortality. Still at Berry's example: {', '.join(unset)}. Set them for your stock."
    ] * bool(unset)


def _conclude(
    workspace: Workspace, lengths: Lengths, Z: float, limits: Interval, warnings: tuple[str, ...], *more: Stat
) -> Parts:
    units = Units.of(workspace)
    F = workspace.number("example_F")
    rest = natural_mortality(Z, F, limits)
    stats = (
        units.rate_stat("Total mortality, Z", Z, limits),
        units.rate_stat("Natural mortality, Z − F", rest.M, rest.M_interval),
        *more,
    )
    lead = "In this illustration, total" if lengths.illustration else "Total"
    yield Answer(
        f"{lead} mortality is {units.rate(Z)}.",
        f"Less an F of {units.set_rate(F)}, that leaves M = {units.bare_rate(rest.M)}.",
        stats,
    )
    yield from doubts(*_cautions(workspace, lengths), *warnings, *rest.warnings)
    yield offer("Use this M and F in the scenario", M=rest.M, F=F)


@view("two_classes", "Two length classes")
def two_classes(workspace: Workspace) -> Parts:
    lengths, first, last = yield from _setup(workspace, 2, for_berrys_table=True)
    yield from assumptions(
        "Berry compares the numbers in two length classes. A large class takes longer to grow through, so it holds "
        "more weeks of survivors. The correction divides each number by that time."
    )
    if lengths.illustration:
        mids, counts = datasets.load("female_length_classes")[["length_mm", "millions"]].to_numpy(dtype=float).T
        yield Note(
            "The two classes are Berry's Table 3: females of 120–129 mm and of 180–189 mm. Two points give no interval."
        )
    else:
        mids, counts = lengths.mid_lengths[[first, last]], lengths.counts[[first, last]]
        if first == last:
            raise InputError("The method needs two different length classes. Move the first or the last.")
    L_inf, K, F = map(workspace.number, _SETTINGS)
    width = float(np.diff(lengths.mid_lengths).min())
    fit = size_mortality.two_class_mortality(mids, counts, L_inf, K, width)
    units = Units.of(workspace)
    his, corrected = natural_mortality(fit.Z_uncorrected, F), natural_mortality(fit.Z_corrected, F)
    stats = [
        units.rate_stat(label, value)
        for label, value in (
            ("Z, Berry's way", fit.Z_uncorrected),
            ("M, Berry's way", his.M),
            ("Z, corrected", fit.Z_corrected),
            ("M, corrected", corrected.M),
        )
    ]
    reason = f"Allowing for the time that shrimp spend in each length class makes it {units.bare_rate(corrected.M, 2)}."
    yield Answer(f"Berry's method gives M = {units.rate(his.M, 2)}.", reason, stats)
    maxima = [each for each in L_inf + np.array([-5, 0, 10, 25]) if each > mids.max() + width / 2]
    table = size_mortality.mortality_against_growth(
        mids, counts, maxima, np.linspace(0.01, max(0.12, 1.2 * K), 12), width
    )
    yield from (
        sizes.mortality_against_growth(
            table, units, "Z_uncorrected", "Z against K, Berry's way", (K, fit.Z_uncorrected)
        ),
        sizes.mortality_against_growth(table, units, "Z_corrected", "Z against K, corrected", (K, fit.Z_corrected)),
    )
    if not lengths.illustration:
        yield from doubts(*_cautions(workspace, lengths))
    yield from doubts(*fit.warnings, *his.warnings, *corrected.warnings)
    yield offer("Use the corrected M, and this F, in the scenario", M=corrected.M, F=F)


@view("catch_curve", "Catch curve")
def catch_curve(workspace: Workspace) -> Parts:
    lengths, first, last = yield from _setup(workspace, 2)
    yield from assumptions(
        "Each class's number is divided by the time taken to grow through it. "
        "The slope of its logarithm against age is Z."
    )
    mids, counts, chosen = lengths.mid_lengths, lengths.counts, slice(first, last + 1)
    growth = workspace.number("example_L_inf"), workspace.number("example_K")
    composition = sizes.composition(mids, counts, mids[chosen], _color(lengths), {"L∞": growth[0]})
    try:
        fit = size_mortality.length_converted_catch_curve(mids[chosen], counts[chosen], *growth)
    except InputError:
        yield composition
        raise
    try:
        points = size_mortality.catch_curve_points(mids, counts, *growth, fit.class_width)
    except InputError:  # Classes outside the fit have other widths, so they have no place on this curve.
        points = size_mortality.catch_curve_points(mids[chosen], counts[chosen], *growth)
    yield from (sizes.catch_curve(points, fit, _color(lengths)), composition)
    fitted = Stat("Classes fitted", str(len(fit.mid_lengths)), f"{fit.class_width:g} mm wide")
    yield from _conclude(workspace, lengths, fit.Z, fit.Z_interval, fit.warnings, fitted)


@view("mean_length", "Mean length")
def mean_length(workspace: Workspace) -> Parts:
    lengths, first, _ = yield from _setup(workspace, 1)
    yield from assumptions(
        "Beverton and Holt: the higher the mortality, the closer the mean length stays to the length at which "
        "fishing is complete."
    )
    mids, counts, L_inf = lengths.mid_lengths, lengths.counts, workspace.number("example_L_inf")
    measured = float(counts[first:].sum()) * lengths.measured_share or None
    marks, K = {"L∞": L_inf}, workspace.number("example_K")
    try:
        fit = size_mortality.mean_length_mortality(mids[first:], counts[first:], L_inf, K, sample_size=measured)
        marks["Mean"] = fit.mean_length
    finally:
        yield sizes.composition(mids, counts, mids[first:], _color(lengths), marks)
    mean = Stat("Mean length", f"{number(fit.mean_length, 4)} mm", f"of shrimp above {fit.cutoff:g} mm")
    yield from _conclude(workspace, lengths, fit.Z, fit.Z_interval, fit.warnings, mean)


@view("graded_landings", "From graded landings")
def raising(workspace: Workspace) -> Parts:
    yield Upload("graded_landings")
    yield from assumptions(
        "Each grade's measured lengths are multiplied by the weight landed over the weight measured.",
        "The lengths within a grade are Berry's, for pink shrimp at Tortugas, and are weighed with Kutkuhn's "
        "length and weight.",
    )
    tables = workspace.data
    if raised := samples.raised_landings(tables):
        use = (
            "Your length frequencies are used in their place by"
            if "length_frequency" in tables.in_use
            else "They now feed"
        )
        peak = raised.mid_lengths[raised.counts.argmax()]
        yield Answer(
            f"Your landings hold about {number(float(raised.counts.sum()))} shrimp, most often near {peak:g} mm.",
            f"{use} the other methods on this page.",
        )
        total = sizes.composition(raised.mid_lengths, raised.counts, raised.mid_lengths, theme.INK, {})
        yield from (sizes.by_grade(raised.by_grade, "Shrimp landed in each grade"), total)
        yield from doubts(*raised.warnings)
        return
    measured = datasets.load("grade_lengths")
    verdict = f"Berry measured {measured['count'].sum():,} shrimp to learn what lengths each grade holds."
    yield Answer(
        verdict, "He does not print the pounds landed by grade. Give your own to turn them into numbers at length."
    )
    yield sizes.by_grade(measured, "Shrimp measured in each grade (Berry's Table 2)")
