import math

import pytest

from shrimpcore.common.errors import FitError, InputError
from shrimpcore.common.validate import number, numbers, same_length, series


def test_errors_are_value_errors():
    assert issubclass(FitError, InputError)
    assert issubclass(InputError, ValueError)


def test_closed_bounds_admit_their_ends_and_shape_is_kept():
    assert numbers("share", [[0], [1]], at_least=0, at_most=1).tolist() == [[0.0], [1.0]]
    assert type(number("K", 1)) is float


@pytest.mark.parametrize(
    ("check", "value", "bounds", "message"),
    [
        (numbers, "many", {}, "x must be a number, but it is 'many'"),
        (numbers, [[1], [1, 2]], {}, "must be a number"),
        (numbers, 10**400, {}, "must be a number"),
        (numbers, [1, math.nan], {}, "finite number, but value 2 is nan"),
        (numbers, math.inf, {}, "finite number, but it is inf"),
        (numbers, [0, -1, -2], {"at_least": 0}, "at least 0, but value 2 is -1"),
        (number, 0, {"above": 0}, "greater than 0, but it is 0"),
        (number, 2, {"at_most": 1}, "at most 1, but it is 2"),
        (number, [1, 2], {}, "single number, but it holds 2"),
        (series, [], {}, "list of one or more"),
        (series, 3, {}, "list of one or more"),
    ],
)
def test_bad_values_are_named(check, value, bounds, message):
    with pytest.raises(InputError, match=message):
        check("x", value, **bounds)


def test_unequal_columns_are_named():
    with pytest.raises(InputError, match="ages has 2, sizes has 1"):
        same_length(ages=[1, 2], sizes=[1])
