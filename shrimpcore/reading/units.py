"""The units that a column may be in, and how headings spell them."""

import re
from dataclasses import dataclass

from shrimpcore.biology.growth import WHOLE_GRAMS_PER_HEADLESS_POUND

_GRAMS_PER_POUND = 453.59237
_POUNDS_PER_KG = 1000 / _GRAMS_PER_POUND
_TAIL_SHARE = _GRAMS_PER_POUND / WHOLE_GRAMS_PER_HEADLESS_POUND
_DAYS_PER_MONTH = 365.25 / 12

_MULTIPLIERS = (
    (re.compile(r"\b(?:x )?(?:millions?|1 ?000 ?000(?: s)?)\b"), 1e6),
    (re.compile(r"\b(?:x )?(?:thousands?|(?:1 ?)?000(?: s)?)\b"), 1e3),
    (re.compile(r"\b(?:x )?(?:hundreds?|100(?: s)?)\b"), 1e2),
)


@dataclass(frozen=True)
class Measure:
    """A quantity's units. `factors` turn each into the canonical one.

    `spellings` pairs a pattern with the unit that it means; the first to match a heading wins. A unit
    without a factor is one of unknown size. `default` is the unit of a heading that names none.
    """

    factors: dict[str, float]
    spellings: tuple[tuple[str, str], ...]
    default: str | None = None

    def find(self, words: str) -> tuple[str | None, set[str]]:
        """The unit that `words` name, and the words that name it."""
        for pattern, unit in self.spellings:
            if found := re.search(rf"\b(?:{pattern})\b", words):
                return unit, set(found[0].split())
        return None, set()


def find_multiplier(words: str) -> tuple[float, set[str]]:
    """The "thousands" or "millions" in a heading, and the words that say so."""
    words = words.partition(" per ")[0]  # The 100 of "per 100 lb" does not multiply.
    for pattern, multiplier in _MULTIPLIERS:
        if found := pattern.search(words):
            return multiplier, set(found[0].split())
    return 1.0, set()


_HOURS = "hours?|hrs?|h|horas"
_DAYS = "days?|d|dias?"
_POUNDS = "lbs?|pounds?|libras"
_GRAMS = "g|gr|gms?|grams?"
_KILOS = "kgs?|kilos?|kilograms?"
_WHOLE = "whole|heads? on|live|round"
_DOLLARS = "dollars?|usd"
_FULL_DAYS = rf"24 (?:{_HOURS}) (?:\w+ )?days?|days? (?:\w+ ){{0,2}}24 (?:{_HOURS})"
_TIMES = (
    ("weeks?|weekly|wks?|semanas?", "weeks"),
    (_DAYS, "days"),
    ("months?|mo|mes|meses", "months"),
    ("years?|yrs?", "years"),
)

LENGTH = Measure(
    {"mm": 1, "cm": 10, "inches": 25.4},
    (("mm|millimet(?:er|re)s?", "mm"), ("cm|centimet(?:er|re)s?", "cm"), ("inch(?:es)?|in$", "inches")),
    default="mm",
)
WEIGHT = Measure(
    {
        "g": 1,
        "g, headless": 1 / _TAIL_SHARE,
        "mg": 0.001,
        "kg": 1000,
        "oz": _GRAMS_PER_POUND / 16,
        "lb": _GRAMS_PER_POUND,
    },
    (
        (f"(?:headless|tails?) (?:weight |wt )?(?:{_GRAMS})|(?:{_GRAMS}) (?:headless|tails?)", "g, headless"),
        ("headless|tails?", "headless weight"),
        (_GRAMS, "g"),
        ("mg", "mg"),
        (_KILOS, "kg"),
        ("oz|ounces?", "oz"),
        (_POUNDS, "lb"),
    ),
    default="g",
)
WEEKS = Measure({"days": 1 / 7, "weeks": 1, "months": _DAYS_PER_MONTH / 7, "years": 365.25 / 7}, _TIMES)
DAYS = Measure({"days": 1, "weeks": 7}, _TIMES)
HOURS = Measure(
    {"hours": 1, "thousand hours": 1000, "minutes": 1 / 60, "24-hour days": 24},
    (
        (_FULL_DAYS, "24-hour days"),
        (_HOURS, "hours"),
        ("minutes|mins?", "minutes"),
        (_DAYS, "days"),
        ("nights?", "nights"),
        ("trips", "trips"),
    ),
)
DAYS_FISHED = Measure(
    {"days": 1, "thousand days": 1000, "hours": 1 / 24},
    ((_FULL_DAYS, "days"), (_HOURS, "hours"), (_DAYS, "days"), ("nights?", "nights")),
)
LANDINGS = Measure(
    {
        "lb": 1,
        "kg": _POUNDS_PER_KG,
        "tonnes": 1000 * _POUNDS_PER_KG,
        "short tons": 2000,
        "lb, heads on": _TAIL_SHARE,
        "kg, heads on": _TAIL_SHARE * _POUNDS_PER_KG,
        "tonnes, heads on": _TAIL_SHARE * 1000 * _POUNDS_PER_KG,
    },
    (
        (f"(?:{_WHOLE}) (?:{_POUNDS})|(?:{_POUNDS}) (?:{_WHOLE})", "lb, heads on"),
        (f"(?:{_WHOLE}) (?:{_KILOS})|(?:{_KILOS}) (?:{_WHOLE})", "kg, heads on"),
        (_WHOLE, "whole weight"),
        (_POUNDS, "lb"),
        (_KILOS, "kg"),
        ("tonnes?|metric tons?|mt|t", "tonnes"),
        ("short tons?", "short tons"),
        ("tons?", "tons"),
    ),
)
PRICE = Measure(
    {
        "cents per lb": 1,
        "dollars per lb": 100,
        "cents per kg": 1 / _POUNDS_PER_KG,
        "dollars per kg": 100 / _POUNDS_PER_KG,
    },
    (
        (_WHOLE, "money per whole weight"),
        (f"(?:cents?|c) (?:per )?(?:{_KILOS})", "cents per kg"),
        (f"(?:{_DOLLARS}) (?:per )?(?:{_KILOS})|per (?:{_KILOS}) (?:{_DOLLARS})", "dollars per kg"),
        (f"(?:per )?(?:{_KILOS})", "money per kg"),
        (f"(?:cents?|c) (?:per )?(?:{_POUNDS})|(?:per (?:{_POUNDS}) )?cents?", "cents per lb"),
        (f"(?:per (?:{_POUNDS}) )?(?:{_DOLLARS})(?: (?:per )?(?:{_POUNDS}))?", "dollars per lb"),
        (f"per (?:{_POUNDS})", "money per lb"),
    ),
)
AREA = Measure(
    {"square nautical miles": 1, "square km": 1 / 1.852**2, "square statute miles": (1.609344 / 1.852) ** 2},
    (
        ("(?:sq |square )?(?:nautical miles?|nmi?|n mi)(?: 2)?", "square nautical miles"),
        ("(?:sq |square )?(?:km|kilomet(?:er|re)s?)(?: 2)?", "square km"),
        ("(?:sq |square )?statute miles?", "square statute miles"),
        ("(?:sq |square )?(?:miles?|mi)(?: 2)?", "square miles"),
    ),
    default="square nautical miles",
)
SHARE = Measure(
    {"fraction": 1, "per cent": 0.01},
    (("percent(?:age)?|per cent|pct", "per cent"), ("fraction|proportion|0 1", "fraction")),
    default="fraction",
)
