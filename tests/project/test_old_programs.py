"""A program written against an earlier release still gets that release's results, unless they were wrong."""

import json
from pathlib import Path

import numpy as np
import pytest

from shrimpcore import length_converted_catch_curve
from tests.project import old_programs

FIRST, SECOND = "a23089d", "4d22e17"
RESULTS = {path.stem: json.loads(path.read_text()) for path in Path(__file__).parents[1].glob("fixtures/programs/*")}
# Intervals that were too narrow, and now hold the old ones.
WIDENED = {
    (FIRST, "tag_returns_to_a_yield"): {"other_loss_interval", "F_interval"},
    (FIRST, "length_classes_to_mortality"): {"Z_interval"},
}
# Where the releases differ, the other one's result is the one that holds.
SUPERSEDED = {
    (FIRST, "single_lengths_as_a_table"): {"rows", "mean"},
    (SECOND, "single_lengths_to_mortality"): {"Z, to 0 decimals", "Z, to 1 decimals"},
}


@pytest.mark.parametrize(("release", "program"), [(each, name) for each in (FIRST, SECOND) for name in RESULTS[each]])
def test_a_program_gets_its_releases_results(release, program):
    now = getattr(old_programs, program)()
    for name, then in RESULTS[release][program].items():
        if name == "read_table":  # It takes its options together, and refuses any that it does not know.
            options = dict.fromkeys(then[2:]) | {"leave_out": False}
            assert len(old_programs.table("length_frequency", "length_mm", [90, 95], **options)) == 2
        elif program == "arguments" or name == "names":
            assert set(then) <= set(now[name]), name
        elif name in WIDENED.get((release, program), ()):
            assert now[name][0] < then[0] < then[1] < now[name][1], name
        elif name not in SUPERSEDED.get((release, program), ()):
            is_text = np.asarray(then).dtype.kind == "U"
            assert np.asarray(now[name]).tolist() == (then if is_text else pytest.approx(then, rel=1e-4)), name


def tally(step, shrimp=4000, shortest=100, longest=180):
    """Evenly spaced quantiles of the lengths in a stock with Z 0.30, so that no luck enters."""
    lengths = 190 - (190 - shortest) * np.linspace(0, 1, shrimp + 2)[1:-1] ** (0.07 / 0.3)
    return np.unique(np.round(lengths[lengths < longest] / step) * step, return_counts=True)


@pytest.mark.parametrize(
    ("lengths", "width"),
    [
        (tally(0.1), None),
        (tally(0.1), 0.1),
        (tally(0.1), 4),
        (tally(1e-6), None),
        (tally(0.5, 1000), None),
        (tally(0.1, shortest=103.5), None),
        (tally(0.1, longest=140.5), None),
    ],
)
def test_single_lengths_give_the_true_mortality_however_they_are_cut(lengths, width):
    fit = length_converted_catch_curve(*lengths, 190, 0.07, width)
    assert pytest.approx(0.3, rel=0.05) == fit.Z
    assert "single measurements" in " ".join(fit.warnings)


def test_classes_stay_as_they_are_given():
    for lengths, width in ((tally(1, 50_000, longest=160), None), (tally(1, 400), 1), (tally(5, 400), None)):
        assert length_converted_catch_curve(*lengths, 190, 0.07, width).mid_lengths == pytest.approx(lengths[0])
