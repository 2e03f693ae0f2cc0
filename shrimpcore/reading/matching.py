"""Decide which column is which field, and which form the table is in; or ask."""

import re
from collections.abc import Mapping
from typing import Any

from shrimpcore.reading.dates import looks_like_date, month_number
from shrimpcore.reading.declarations import Field, Form, Kind
from shrimpcore.reading.errors import Question, TableError, listed, quoted
from shrimpcore.reading.grid import HEAD_ROWS, is_missing
from shrimpcore.reading.headings import Recogniser, words
from shrimpcore.reading.layout import Layout, filled, is_numeric, plain

# Numbers that often stand beside raw records and are plainly not a count of animals.
_BYSTANDERS = re.compile(
    r"\b(?:id|tag|row|index|unnamed|date|year|month|day|time|station|site|zone|haul|tow|trip|sex|weight|wt"
    r"|length|depth|lat|latitude|lon|long|longitude|temp|temperature|salinity)\b"
)
_COUNTING = re.compile(r"\b(?:per|count|freq|catch|caught|recap|recover|return|(?:number|no|n) \w)")
_EFFORT = re.compile(r"\b(?:effort|hours|hrs|intensity|fishing|fished|boats?|vessels?|trips|nights)\b")
_RATE = re.compile(r"\b(?:cpue|rates?|percent|per(?! (?:week|day|month|period|interval)$))\b")


def match(
    layout: Layout, recogniser: Recogniser, columns: Mapping[str, str | None], notes: list[str]
) -> tuple[Form, dict[str, str]]:
    """The table's form, and the heading of each field that the form uses."""
    kind = recogniser.kind
    chosen = _checked(columns, layout, kind)
    present = _with_values(layout)
    candidates = _candidates(layout, recogniser, chosen, present)
    spare = [h for h in present if h not in chosen and not any(h in found for found in candidates.values())]
    form = next((form for form in kind.forms if candidates.keys() >= set(form.needs)), None)
    if form is None or (form.tally and form.tally not in candidates):
        _refuse_rates(kind, candidates, spare)
    if form is None:
        raise _missing_column(layout, kind, candidates, spare)
    if form.tally and form.tally not in candidates:
        _ask_about_tally(layout, kind.all_fields[form.tally], spare)
    if "effort" in form.takes and "effort" not in candidates:
        _ask_about_effort(layout, kind.all_fields["effort"], spare)
    found = {}
    for name in form.needs + form.takes:
        if name in candidates:
            found[name] = _only(candidates[name], kind.all_fields[name])
    if "effort" in found and re.search(r"\b(?:per|daily|mean|average)\b", words(found["effort"])):
        notes.append(f"{quoted(found['effort'])} was read as the total effort in each row's interval or day.")
    if carapace := [heading for heading in found.values() if re.search(r"\b(?:cl|carapace)\b", words(heading))]:
        notes.append(
            f"{quoted(carapace[0])} is carapace length, but the papers use total length. Give your own L∞, and "
            "your own lengths and weights, measured in the same way."
        )
    if "recoveries" in found and _RATE.search(words(found["recoveries"])):
        raise _rate_error(found["recoveries"])
    unused = [h for h in layout.headings if h not in found.values() and (h in present or not _is_unnamed(h))]
    if unused:
        names = (quoted(h) + ("" if h in present else " (empty)") for h in unused)
        notes.append(f"Columns left out: {listed(names, len(unused))}.")
    return form, found


def _is_unnamed(heading: str) -> bool:
    return bool(re.fullmatch("column [A-Z]+", heading))


def _with_values(layout: Layout) -> list[str]:
    present, rows = [], layout.rows
    for at, heading in enumerate(layout.headings):
        if any(at < len(row) and row[at] != "" and not is_missing(row[at]) for row in rows):
            present.append(heading)
        else:  # Short rows need not be searched again for each empty column.
            rows = [row for row in rows if len(row) > at + 1]
    return present


def _checked(columns: Mapping[str, str | None], layout: Layout, kind: Kind) -> dict[str, str | None]:
    chosen = {" ".join(str(heading).split()): name for heading, name in columns.items()}
    for heading, name in chosen.items():
        if heading not in layout.headings:
            names = listed(map(quoted, layout.headings), len(layout.headings))
            raise TableError(f"The table has no column {quoted(heading)}. Its columns are {names}.")
        if name is not None and name not in kind.all_fields:
            raise TableError(f"{quoted(name)} is not a field. Use one of: {', '.join(kind.all_fields)}.")
    return chosen


def _candidates(
    layout: Layout, recogniser: Recogniser, chosen: dict[str, str | None], present: list[str]
) -> dict[str, list[str]]:
    """The best headings for each field: those chosen by the user, then filled, then exactly named."""
    required = {field.name for field in recogniser.kind.fields if field.required}
    canonical = {field.name for field in recogniser.kind.fields}
    ranked: dict[str, dict[tuple[bool, ...], list[str]]] = {}
    for heading in layout.headings:
        name = chosen[heading] if heading in chosen else recogniser.field_of(plain(heading))
        if name and (heading in present or name in required):
            exact = name in canonical and recogniser.is_exact(plain(heading))
            rank = (heading in chosen, heading in present, exact)
            ranked.setdefault(name, {}).setdefault(rank, []).append(heading)
    return {name: ranks[max(ranks)] for name, ranks in ranked.items()}


def _only(headings: list[str], field: Field) -> str:
    if len(headings) > 1:
        choices: dict[str, dict[str, Any]] = {
            one: {"columns": {h: field.name if h == one else None for h in headings}} for one in headings
        }
        if field.name == "period":  # "Days" beside "Week" is likely to be the interval's length.
            for one in headings[1:]:
                choices[f"“{one}” is each interval's duration"] = {"columns": {one: "duration_weeks"}}
        raise Question(
            f"The columns {listed(map(quoted, headings), len(headings))} could each be "
            f"{quoted(field.label)}. Which should be used?",
            choices,
        )
    return headings[0]


def _could_be(layout: Layout, heading: str, field: Field) -> bool:
    cells = filled(tuple(layout.column(heading, HEAD_ROWS)))
    if field.type == "text" or field.name == "month" or not cells:
        return True
    if field.type == "date":
        return any(map(looks_like_date, cells))
    return any(re.search(r"\d", str(cell)) and not looks_like_date(cell) for cell in cells)


def _missing_column(layout: Layout, kind: Kind, candidates: dict[str, list[str]], spare: list[str]) -> TableError:
    """Ask for the next field of the forms that are nearest to complete."""
    if sum(month_number(heading) is not None for heading in spare) > 2:
        return TableError("The table has a column for each month. Rearrange it to have one row for each month.")
    fields = kind.all_fields
    nearness = [len(candidates.keys() & set(form.needs)) for form in kind.forms]
    nearest = [form for form, near in zip(kind.forms, nearness, strict=True) if near == max(nearness)]
    lacking = [[name for name in form.needs if name not in candidates] for form in nearest]
    choices: dict[str, dict[str, Any]] = {}
    for names in lacking:
        for heading in spare if len(names) <= len(spare) else ():
            if _could_be(layout, heading, fields[names[0]]):
                choices[f"“{heading}” is: {fields[names[0]].label}"] = {"columns": {heading: names[0]}}
    wanted = fields[lacking[0][0]]
    problem = f"No column was recognised as {quoted(wanted.label)} ({wanted.name})"
    if choices:
        names_seen = listed(map(quoted, spare), len(spare))
        return Question(f"{problem}. Not recognised: {names_seen}. Which column holds what?", choices)
    return TableError(
        f"{problem}. The table has {listed(map(quoted, layout.headings), len(layout.headings))}; "
        f"{kind.title.lower()} need the headings {', '.join(nearest[0].needs)}. Add or rename a column."
    )


def _ask_about_tally(layout: Layout, tally: Field, spare: list[str]) -> None:
    doubtful = []
    for heading in spare:
        cells = filled(tuple(layout.column(heading, HEAD_ROWS)))
        numbering = [str(cell).removesuffix(".0") for cell in cells] in (
            [str(i + first) for i in range(len(cells))] for first in (0, 1)
        )
        bystander = _BYSTANDERS.search(words(heading)) or (numbering and len(cells) > 2)
        if (not bystander or _COUNTING.search(words(heading))) and any(
            is_numeric(cell) and not looks_like_date(cell) for cell in cells
        ):
            doubtful.append(heading)
    if doubtful:
        choices: dict[str, dict[str, Any]] = {
            f"“{heading}” is: {tally.label}": {"columns": {heading: tally.name}} for heading in doubtful
        }
        choices["Each row is one shrimp"] = {"columns": dict.fromkeys(doubtful)}
        raise Question(
            f"No column was recognised as {quoted(tally.label)} ({tally.name}). Is it among "
            f"{listed(map(quoted, doubtful), len(doubtful))}, or is each row one shrimp?",
            choices,
        )


def _ask_about_effort(layout: Layout, effort: Field, spare: list[str]) -> None:
    """Tag returns are fitted differently without effort, so a likely column is not just left out."""
    if likely := [
        h for h in spare if _EFFORT.search(words(h)) and not _RATE.search(words(h)) and _could_be(layout, h, effort)
    ]:
        choices: dict[str, dict[str, Any]] = {
            f"“{heading}” is: {effort.label}": {"columns": {heading: effort.name}} for heading in likely
        }
        choices["The table has no effort"] = {"columns": dict.fromkeys(likely)}
        raise Question(
            f"No column was recognised as the effort. Is it {listed(map(quoted, likely), len(likely))}?", choices
        )


def _refuse_rates(kind: Kind, candidates: dict[str, list[str]], spare: list[str]) -> None:
    if "recoveries" in kind.all_fields and "recoveries" not in candidates:
        for heading in spare:
            if _RATE.search(words(heading)):
                raise _rate_error(heading)


def _rate_error(heading: str) -> TableError:
    return TableError(
        f"The column {quoted(heading)} holds catch rates, but the fit needs whole counts. Give the number "
        "recovered in each interval as “recoveries”, and the effort in a column of its own."
    )
