"""The errors that the core raises. Their messages are written to be shown to users."""


class InputError(ValueError):
    """A value or table cannot be used. The message names it and says what to do."""


class FitError(InputError):
    """The data are valid but cannot support the estimate that was asked for."""
