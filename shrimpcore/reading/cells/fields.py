"""A field of a table, and what a heading says of its unit."""

import re
import unicodedata
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from shrimpcore.reading.cells.glossary import in_english
from shrimpcore.reading.cells.units import Measure, find_multiplier

LARGEST = 1e15  # Whole numbers are still exact as floats.
LONGEST_HEADING = 120
COUNTS = ("count", "recoveries", "recaptured", "catch_number")  # The fields that count shrimp.
AMOUNTS = (*COUNTS, "pounds", "catch_kg", "kg", "value", "hours", "effort")  # Those that add up over rows.
TRADED = ("grade", "size_count", "pounds", "catch_kg", "kg", "cents_per_lb", "price_per_kg")  # Whole, or as tails.
PARTS = ("year", "month", "day", "week", "season")
BRACKETS = re.compile(r"[(\[\uff08\uff3b][^)\]\uff09\uff3d]*[)\]\uff09\uff3d]?")  # Full-width ones too.
_FILLER = """the of in at de del da do du des total number no n num shrimp prawn prawns mean average avg observed
    estimated nominal us headless tails"""
FILLER = frozenset(_FILLER.split())
_SYMBOLS = {"%": "percent", "$": "dollars", "€": "euros", "£": "sterling", "¢": "cents", "/": "per", "#": "number"}
_SPELT_OUT = str.maketrans(
    {symbol: f" {word} " for symbol, word in (_SYMBOLS | {"×": "x", "₹": "inr", "¥": "jpy"}).items()}
)


@dataclass(frozen=True)
class Field:
    """One column. A `required` column must be present; `blank_ok` lets its cells be empty.

    A `carried` value may be written once at the head of its group of rows, as in merged cells. An `incidental`
    one is kept if it can be read, and is never the cause of a question or a refusal. A `pointed` one is not known by
    its heading, so the user must point it out. Dates are stored as ISO text.
    """

    name: str
    label: str
    unit: str = ""
    help: str = ""
    synonyms: str = ""  # Other headings, with commas between.
    _: KW_ONLY
    type: Literal["text", "whole", "real", "date"] = "real"
    required: bool = True
    blank_ok: bool = False
    carried: bool = False
    incidental: bool = False
    pointed: bool = False
    measure: Measure | None = None
    minimum: float = 0.0
    maximum: float = LARGEST
    positive: bool = False

    @property
    def is_number(self) -> bool:
        return self.type in ("whole", "real")


def words(text: str) -> str:
    """Lower-case English words without punctuation: "TotalLength_(mm)" gives "total length mm"."""
    text = re.sub(r"\b(kg|lb|hr?) ?[-−⁻][1¹](?!\d)", r"per \1", text[:LONGEST_HEADING].translate(_SPELT_OUT))
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])|\b[dl]['’]", " ", text)
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return in_english(" ".join(re.findall(r"[^\W\d_]+|\d+", text.casefold())))


@dataclass(frozen=True)
class Stated:
    """What a heading says of its unit. `unclear` means that it says something that is not understood."""

    unit: str | None
    multiplier: float
    unclear: bool
    words: frozenset[str]


def stated_unit(heading: str, field: Field) -> Stated:
    """The unit and multiplier that `heading` gives for `field`."""
    text = words(heading)
    multiplier, used = find_multiplier(text) if field.is_number and not text.isdigit() else (1.0, set())
    unit, unit_words = field.measure.find(text) if field.measure else (None, set())
    used |= unit_words
    own = set(words(" ".join((field.name, field.label))).split())
    aside = set(words(" ".join(BRACKETS.findall(heading[:LONGEST_HEADING]))).split()) - used - FILLER - own
    changes_unit = any(word == "per" or word.isdigit() for word in aside)
    return Stated(unit, multiplier, changes_unit or (bool(aside) and unit is None), frozenset(used))
