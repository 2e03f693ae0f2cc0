"""Recognise a field, and its unit, in a column's heading."""

import re
import unicodedata
from dataclasses import dataclass

from shrimpcore.reading.declarations import Field, Kind
from shrimpcore.reading.grid import Cell, Row
from shrimpcore.reading.units import find_multiplier

_LONGEST = 120
_SYMBOLS = str.maketrans(
    {"%": " percent ", "$": " dollars ", "¢": " cents ", "/": " per ", "#": " number ", "×": " x "}
)
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]?")
_FILLER = frozenset(
    re.findall(
        r"\w+",
        "the of in at de del total number no n num shrimp mean average avg observed estimated nominal us "
        "headless tails",
    )
)


def words(text: str) -> str:
    """Lower-case words without accents or punctuation: "TotalLength_(mm)" gives "total length mm"."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:_LONGEST].translate(_SYMBOLS))
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", text.casefold()))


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
    multiplier, used = find_multiplier(text) if field.type in ("real", "whole") else (1.0, set())
    unit, unit_words = field.measure.find(text) if field.measure else (None, set())
    used |= unit_words
    own = set(words(" ".join((field.name, field.label))).split())
    aside = set(words(" ".join(_BRACKETS.findall(heading[:_LONGEST]))).split()) - used - _FILLER - own
    changes_unit = any(word == "per" or word.isdigit() for word in aside)
    return Stated(unit, multiplier, changes_unit or (bool(aside) and unit is None), frozenset(used))


class Recogniser:
    """Matches headings to the fields of one kind."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self._fields = kind.all_fields
        self._exact = {words(name).replace(" ", ""): name for name in self._fields}
        self._phrases = [
            (frozenset(words(phrase).split()), field)
            for field in self._fields.values()
            for phrase in (field.name, field.label, *field.synonyms)
        ]
        self._known: dict[str, str | None] = {}

    def is_exact(self, heading: str) -> bool:
        """Whether a heading is a field's own name, in any case and spacing."""
        return words(heading).replace(" ", "") in self._exact

    def field_of(self, heading: Cell) -> str | None:
        """The name of the field that a heading means, if any."""
        if not isinstance(heading, str) or not 0 < len(heading) <= _LONGEST:
            return None
        if heading not in self._known:
            self._known[heading] = self._match(heading)
        return self._known[heading]

    def fields_in(self, row: Row) -> set[str]:
        """The fields that a row would name if it were the header."""
        return {name for cell in row if (name := self.field_of(cell))}

    def satisfies(self, names: set[str]) -> bool:
        """Whether these fields are enough for some form."""
        return any(names.issuperset(form.needs) for form in self.kind.forms)

    def _match(self, heading: str) -> str | None:
        """The field with the longest synonym that leaves only units, filler and asides unexplained."""
        text = words(heading)
        if exact := self._exact.get(text.replace(" ", "")):
            return exact
        every = set(text.split())
        main = set(words(_BRACKETS.sub(" ", heading)).split())
        best, best_score = None, (0, 0)
        for phrase, field in self._phrases:
            if phrase <= every and phrase & main:
                score = (len(phrase - _FILLER), len(phrase))
                if score > best_score and main <= phrase | _FILLER | stated_unit(heading, field).words:
                    best, best_score = field.name, score
        return best
