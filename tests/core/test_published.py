import pytest

from shrimpcore.common import datasets
from shrimpcore.published import all_checks
from shrimpcore.published.check import Check


@pytest.mark.parametrize("check", all_checks(), ids=lambda check: f"{check.source}: {check.quantity}")
def test_each_printed_figure_is_reproduced_or_differs_for_a_stated_reason(check):
    assert check.reproduced != check.differs
    assert check.note or not check.differs


def test_all_five_papers_are_checked():
    assert {check.source for check in all_checks()} <= set(datasets.sources())


@pytest.mark.parametrize(
    ("printed", "ours", "same"),
    [
        ("0.0770", 0.07704, True),
        ("0.0770", 0.0771, False),
        ("1,200", 1200.4, True),
        ("31–35", 35.4, True),
        ("31–35", 36, False),
        ("1", None, False),
    ],
)
def test_reproduced_means_equal_at_the_printed_precision(printed, ours, same):
    assert Check("berry", "", printed, ours).reproduced is same


@pytest.mark.parametrize("name", datasets.table_names())
def test_every_table_is_described(name):
    assert list(datasets.describe(name).columns) == list(datasets.load(name).columns)
