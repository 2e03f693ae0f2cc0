"""Random scenarios that favour the ends of each range."""

from hypothesis import strategies as st

from shrimpcore.scenarios.fields import Choice, Day, Months, Number
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import DEFAULT


def _values(field):
    if isinstance(field, Day):
        return st.integers(1, 365)
    if isinstance(field, Number):
        return st.sampled_from([field.default, field.low, field.high]) | st.floats(field.low or 1e-6, field.high)
    if isinstance(field, Choice):
        return st.sampled_from(list(field.options))
    if isinstance(field, Months):
        return st.tuples(*[st.integers(0, 5).map(float)] * 12).filter(any)
    return st.sampled_from([None, (0, 0), (0, 3), (1, 3)])


def scenarios():
    values = {key: _values(field) for key, field in SCENARIO_FIELDS.items()}
    return st.fixed_dictionaries(values).map(lambda changes: DEFAULT.changed(**changes))
