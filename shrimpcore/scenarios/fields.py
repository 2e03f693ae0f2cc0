"""The kinds of parameter. Each checks its values, and writes and reads them as text."""

import re
from dataclasses import dataclass

from shrimpcore.common import year
from shrimpcore.common.errors import InputError


@dataclass(frozen=True)
class Number:
    """A number in a range. Without a `step` its slider is logarithmic."""

    key: str
    name: str
    symbol: str
    unit: str
    default: float
    low: float
    high: float
    step: float | None
    help: str

    @property
    def label(self) -> str:
        return f"{self.name}, {self.symbol}" if self.symbol else self.name

    def check(self, value: float) -> None:
        if not self.low <= value <= self.high:
            allowed = f"{self.low:,g} to {self.high:,g} {self.unit}".strip()
            raise InputError(f"{self.label} must be from {allowed}, but it is {value:g}.")
        if 0 < value < 1e-6 and self.step is None:
            raise InputError(f"{self.label} must be 0 or at least 0.000001, but it is {value:g}.")

    def write(self, value: float) -> str:
        return repr(float(value) + 0.0).removesuffix(".0")

    def read(self, text: str) -> float:
        if not re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", text.strip()):
            raise InputError(f"{self.label} must be a number like {self.default:g}, but it is “{text:.40}”.")
        self.check(float(text))
        return float(text)


class Day(Number):
    """A day of the year, held as 1 to 365 and written as month-day."""

    def write(self, value: float) -> str:
        return "{:02}-{:02}".format(*year.month_and_day(value))

    def read(self, text: str) -> float:
        return year.parse_day(text)


@dataclass(frozen=True)
class Choice:
    """One of a few options, each with a label. The first is the default."""

    key: str
    name: str
    options: dict[str, str]
    help: str

    @property
    def default(self) -> str:
        return next(iter(self.options))

    def check(self, value: str) -> None:
        if value not in self.options:
            raise InputError(f"{self.name} must be one of {', '.join(self.options)}, but it is “{value:.40}”.")

    def write(self, value: str) -> str:
        return value

    def read(self, text: str) -> str:
        self.check(text)
        return text


@dataclass(frozen=True)
class Months:
    """Twelve relative amounts, January first."""

    key: str
    name: str
    help: str
    default: tuple[float, ...] = (1.0,) * 12

    def check(self, value: tuple[float, ...]) -> None:
        if len(value) != 12 or not all(0 <= amount <= 1e15 for amount in value) or sum(value) < 1e-15:
            raise InputError(f"{self.name} needs 12 numbers, none negative or blank and not all 0.")

    def write(self, value: tuple[float, ...]) -> str:
        return "_".join(repr(float(amount)).removesuffix(".0") for amount in value)

    def read(self, text: str) -> tuple[float, ...]:
        try:
            value = tuple(float(part) for part in text.split("_"))
        except ValueError:
            value = ()
        self.check(value)
        return value


@dataclass(frozen=True)
class Span:
    """The first and last of a run of intervals, counted from 0. None stands for the usual run."""

    key: str
    name: str
    help: str
    default: None = None

    def check(self, value: tuple[int, int] | None) -> None:
        if value is not None and not 0 <= value[0] <= value[1]:
            raise InputError(f"{self.name} must run forwards, but they run from {value[0]} to {value[1]}.")

    def write(self, value: tuple[int, int] | None) -> str:
        return "usual" if value is None else "{}-{}".format(*value)

    def read(self, text: str) -> tuple[int, int] | None:
        if text == "usual":
            return None
        if not (found := re.fullmatch(r"([0-9]{1,6})-([0-9]{1,6})", text)):
            raise InputError(f"{self.name} must be “usual” or a range like 5-10, but it is “{text:.40}”.")
        value = int(found[1]), int(found[2])
        self.check(value)
        return value


Field = Number | Choice | Months | Span
