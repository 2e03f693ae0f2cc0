"""The review as HTML: the questions for the whole workbook, the next button, and a card for each sheet or table."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from shrimpcore.common import year
from shrimpcore.reading import KINDS, Question, TableError
from shrimpcore.reading.account import Choices
from shrimpcore.reading.errors import all_quoted, counted
from shrimpcore.reading.review_sheet import TOPICS, SheetReview
from shrimpcore.scenarios.data import Table
from shrimpui.display.units import Units
from shrimpui.figures.as_read import as_read
from shrimpui.frame.uploads.desk import EDITED, Desk
from shrimpui.frame.uploads.form import Act, Form, Html, code, on, tag
from shrimpui.frame.uploads.grid import grid
from shrimpui.views.my_fishery.task import Task

_MOST_BUTTONS, _MOST_LEFT_OUT, _MOST_JOINS = 5, 20, 3
_KINDS = {"": "Not used"} | {name: kind.title for name, kind in KINDS.items()}
# The options that no one column stands for: each has its label and its answers.
_SETTINGS: dict[str, tuple[str, dict[Any, str]]] = {
    "across_as": (
        "The headings across the top are",
        {"key": "Sizes", "column": "Only added up", "sex": "Sexes", "species": "Species"}
        | {name: f"{name.capitalize()}s" for name in ("date", "year", "season", "month", "week")},
    ),
    "year_starts": ("The year begins in", dict(enumerate(year.MONTHS, 1))),
    "seasons": ("Numbered seasons in a year", {count: str(count) for count in (2, 3, 4, 6)}),
    "day_first": ("Dates have", {True: "The day first", False: "The month first"}),
    "decimal": ("The decimal mark is", {".": "A point", ",": "A comma"}),
}


def review(form: Form, desk: Desk, kind: str, task: Task | None) -> str:
    """All of it, or with a `kind` only what concerns that kind of table."""
    everything = list(desk.review.sheets.values())
    sheets = [sheet for sheet in everything if kind in ("", sheet.kind)]
    others = [
        sheet for sheet in everything if kind and kind != sheet.kind and desk.review.drops[sheet.drop].wanted == kind
    ]
    shown = {sheet.kind for sheet in sheets if desk.is_placed(sheet)}
    tables = {name: table for name, table in desk.visit.workspace.data.uploads.items() if kind in ("", name)}
    parts = [
        *_questions(form, desk, sheets),
        *_onward(form, desk, sheets, task),
        *(_sheet(form, desk, sheet, whole=True) for sheet in sheets),
        *(_sheet(form, desk, sheet, whole=False) for sheet in others),
        *(_table(form, desk, name, table) for name, table in tables.items() if name not in shown),
    ]
    return "".join(parts)


def _line(*children: str, css: str = "") -> Html:
    return tag("p", *(each if isinstance(each, Html) else tag("span", each) for each in children), css=f"line {css}")


def _questions(form: Form, desk: Desk, sheets: Sequence[SheetReview]) -> Iterator[Html]:
    asked = desk.review.questions(sheets)
    for (drop, topic), given in asked.items():

        def answer(desk: Desk, value: str, drop: int = drop, topic: str = topic) -> None:
            desk.change(lambda review: review.answer(drop, topic, value))

        question, labels = TOPICS[topic]
        files = ", ".join(desk.review.drops[drop].files)
        about = f"{files:.60}: " if len({number for number, _ in asked}) > 1 else ""
        buttons = (
            form.button((drop, topic), label, answer, value, aria_pressed=str(value == given).lower())
            for value, label in labels.items()
        )
        yield _line(about + question if given else tag("strong", about + question), *buttons)


def _onward(form: Form, desk: Desk, sheets: Sequence[SheetReview], task: Task | None) -> Iterator[Html]:
    """One button: to confirm the guesses while there are any, and then to fit."""
    guessed = [sheet for sheet in sheets if sheet.reading and (sheet.unsure or sheet.guesses)]

    def confirm(desk: Desk, _: None) -> None:
        for seen in guessed:
            desk.alter(seen.address, partial(SheetReview.confirmed, seen=seen))

    unanswered = any(sheet.kind and not all(sheet.answers.values()) for sheet in sheets)
    if guessed:
        label = "Confirm, and use " + (f"these {len(guessed)} tables" if guessed[1:] else "this table")
        first = "Answer above, and check" if unanswered else "Check"
        button = form.button("onward", label, confirm, css="primary", disabled=unanswered)
        yield _line(button, f"{first} what was read below. A dashed line marks a guess.")
    elif task:
        busy = bool(desk.running or desk.reading or unanswered)
        yield _line(
            form.button("onward", task.label, lambda desk, _: desk.start(task), "fit", css="primary", disabled=busy)
        )


def _sheet(form: Form, desk: Desk, sheet: SheetReview, whole: bool) -> Html:
    """Unless it is shown `whole`, its cells are folded away."""
    address, units = sheet.address, Units.of(desk.visit.workspace)
    choose = on(sheet, lambda now, kind: now.as_kind(kind))
    kinds = {name: _KINDS[name] for name in ("", *sheet.glance.kinds, *_KINDS)}
    menu = form.menu((address, "kind"), f"“{address}” holds", choose, kinds, sheet.kind, css=sheet.unsure and "guess")
    title = [tag("h2", str(address)), menu, tag("small", address.file if address.sheet else "")]
    title.append(tag("span", _state(desk, sheet), css="state", role="status"))
    if desk.is_placed(sheet):
        title += _table_controls(form, desk, sheet.kind)
    else:

        def put_away(desk: Desk, _: None) -> None:
            desk.change(lambda review: review.forget(lambda each: each.address == address))

        title.append(form.button((address, "away"), "Put away", put_away, aria_label=f"Put away “{address}”"))
    body = [tag("div", grid(form, sheet, units), css="beside")]
    if not sheet.glance.rows and isinstance(sheet.outcome, Question):
        body, title[1] = [_script(form, sheet, sheet.outcome)], Html()
    elif not whole:
        body = [tag("details", tag("summary", "Its first rows"), *body, data_keep=code(address, "rows"))]
    elif sheet.kind:
        length_kind = sheet.answers.get("length_kind") or (sheet.reading and sheet.reading.recipe.get("length_kind"))
        its = Units.of(desk.visit.workspace.edit(**desk.units_for(sheet)))
        chart = sheet.reading and as_read(code(address), sheet.kind, sheet.reading.frame, its, length_kind)
        cells = tag("div", grid(form, sheet, units), form.chart(chart), css="beside")
        body = [*_in_question(form, desk, sheet, units), cells, _account(form, desk, sheet, units)]
    elif not _joined_to(desk, sheet):
        body.insert(0, _line(_why_unused(desk, sheet)))
    return tag("section", tag("div", *title, css="line"), *body, css="sheet", aria_label=str(address))


def _joined_to(desk: Desk, sheet: SheetReview) -> SheetReview | None:
    return next((each for each in desk.review.sheets.values() if each.joined == sheet.address), None)


def _state(desk: Desk, sheet: SheetReview) -> str:
    if not sheet.kind:
        return f"Joined to “{host.address}”" if (host := _joined_to(desk, sheet)) else ""
    if not sheet.fresh:
        return "Reading…"
    if not desk.is_placed(sheet):
        return "Not in use yet"
    table = desk.table(sheet.kind)
    if table and table.name.endswith(EDITED):
        return "A change here drops your edits"
    return "Read as last time" if sheet.known else ""


def _why_unused(desk: Desk, sheet: SheetReview) -> str:
    if not (kinds := sheet.glance.kinds):
        return f"{sheet.glance.lacks} If it has that, choose its kind and point out the columns."
    title = KINDS[kinds[0]].title
    if rivals := desk.review.of_kind(kinds[0]):
        return f"“{rivals[0].address}” gives the {title.lower()}. Choose “{title}” here too to add these rows to it."
    return f"It could be read as {title.lower()}."


def _in_question(form: Form, desk: Desk, sheet: SheetReview, units: Units) -> Iterator[Html]:
    """What stands between the sheet and its use, with the ways to settle it."""
    outcome, address = sheet.outcome, sheet.address
    if sheet.unsure and not sheet.reading:
        yield _line(f"It was tried as {KINDS[sheet.kind].title.lower()}. If it is not that, choose its kind first.")
    if isinstance(outcome, Question) and not sheet.topic_asked:
        answers = *_choices(form, sheet, "question", outcome.choices, units), *_typed(form, sheet, outcome)
        yield _line(str(outcome), *answers, css="guess")
    elif isinstance(outcome, TableError) and not sheet.topic_asked:
        yield tag("p", str(outcome), css="notice error", role="alert")
    doubts = {each.sentence: each.choices for each in sheet.reading.doubts} if sheet.reading else {}
    options = {each.sentence: each.option for each in sheet.understood.guesses}
    for sentence in sheet.guesses if sheet.reading else ():
        means = [_setting(form, sheet, options[sentence], "guess")] if options.get(sentence) in _SETTINGS else []
        choices = _choices(form, sheet, sentence, doubts.get(sentence, {}), units)
        yield _line(units.in_currency(sentence), *means, *choices, css="guess")
    cautions = [each for each in sheet.reading.cautions if each not in doubts] if sheet.reading else []
    if cautions := [each for each in cautions if not each.startswith("The table pools")]:  # The grid marks that.
        yield tag("p", units.in_currency(" ".join(cautions)), css="note")
    if not sheet.joined:
        unused = [(other, on_) for other, on_ in desk.review.joinable(sheet) if not (other.kind and other.reading)]
        if joins := [_join(form, sheet, *each) for each in unused[:_MOST_JOINS]]:
            yield _line(*joins)
    if (rivals := desk.review.of_kind(sheet.kind))[0].address != address:
        yield tag("p", f"Its rows are added to those of “{rivals[0].address}”.", css="note")


def _join(form: Form, sheet: SheetReview, other: SheetReview, headings: list[str], where: str = "") -> Html:
    def join(desk: Desk, _: None) -> None:
        desk.alter(other.address, lambda now: now.as_kind(""))
        desk.alter(sheet.address, lambda now: now.joining(other.address, headings))

    label = f"Join “{other.address}” by {all_quoted(headings)}"
    return form.button((sheet.address, other.address, headings, where), label, join)


def _script(form: Form, sheet: SheetReview, question: Question) -> Html:
    """For a file whose text cannot be shown yet."""

    def give_again(desk: Desk, label: str) -> None:
        wanted, encoding = desk.review.drops[sheet.drop].wanted, question.choices[label]["encoding"]
        desk.change(lambda review: review.give({sheet.file: review.files[sheet.file]}, wanted, encoding))

    labels = {label: label for label in question.choices}
    return _line(str(question), form.menu((sheet.address, "script"), "Script", give_again, labels, None), css="guess")


def _choices(form: Form, sheet: SheetReview, about: str, choices: Choices, units: Units) -> list[Html]:
    subject, choose = (sheet.address, about), on(sheet, lambda now, label: now.choosing(**choices[label]))
    labels = {label: units.in_currency(label) for label in choices}
    if len(labels) > _MOST_BUTTONS:
        return [form.menu(subject, "Your answer", choose, labels, None)]
    return [form.button(subject, text, choose, label) for label, text in labels.items()]


def _number(text: str) -> float | None:
    try:
        return number if 0 < (number := float(text)) < math.inf else None
    except ValueError:
        return None


def _typed(form: Form, sheet: SheetReview, question: Question) -> Iterator[Html]:
    """Boxes for the answers that no list can offer."""
    if per := question.hours_per:

        def hours(now: SheetReview, text: str) -> SheetReview:
            return now.choosing(**question.answer_hours(number, {})) if (number := _number(text)) else now

        label = f"Or the hours of trawling in a {per.period}"
        yield form.box((sheet.address, "hours"), label, on(sheet, hours), type="number", min=0, step="any")
    if question.to_label:
        name, cells = question.to_label
        given = sheet.options.get("labels", {}).get(name, {})

        def labelling(cell: str) -> Act:
            return on(sheet, lambda now, text: now.labelling(name, cell, text))

        for cell in dict.fromkeys((*given, *cells[:_MOST_LEFT_OUT])):
            yield form.box((sheet.address, name, cell), f"“{cell:.40}” is", labelling(cell), given.get(cell))


def _setting(form: Form, sheet: SheetReview, option: str, where: str = "") -> Html:
    label, answers = _SETTINGS[option]
    choose = on(sheet, lambda now, value: now.choosing(**{option: value}))
    value = (sheet.reading.recipe if sheet.reading else sheet.options).get(option)
    return tag("label", f"{label} ", form.menu((sheet.address, option, where), label, choose, answers, value))


def _account(form: Form, desk: Desk, sheet: SheetReview, units: Units) -> Html:
    """All that was done to the sheet, and the choices that are seldom needed."""
    address, understood = sheet.address, sheet.understood

    def whole(text: str) -> int | None:
        return int(number) if (number := _number(text)) else None

    first, last = sheet.options.get("rows") or (understood.rows[0] or 1, None)
    boxes: list[tuple[str, object, Any]] = [
        ("Read from row", first, lambda now, text: now.choosing(rows=[whole(text) or first, last])),
        ("to row", last, lambda now, text: now.choosing(rows=[first, whole(text)])),
        ("The year, if it has none", sheet.options.get("year"), lambda now, text: now.choosing(year=whole(text))),
    ]
    controls = [form.box((address, label), label, on(sheet, how), value, type="number") for label, value, how in boxes]
    controls += [_setting(form, sheet, option) for option in _SETTINGS if option != "across_as" or understood.across]
    if rows := [*understood.header_rows]:
        below = [number for number in sheet.glance.rows if number > rows[0]][:1]
        other = on(sheet, lambda now, _: now.headed_by(rows[:1] if rows[1:] else rows + below))
        controls.append(form.tick((address, "two"), " The headings take two rows", other, None, len(rows) > 1))
    for table, shared in [*desk.review.joinable(sheet)][:_MOST_JOINS]:
        keys = [shared, *([each] for each in shared[:_MOST_BUTTONS] if shared[1:])]
        controls += [_join(form, sheet, table, each, "more") for each in keys]
    afresh = on(sheet, lambda now, _: replace(now, options={}).as_kind(now.kind))
    controls.append(form.button((address, "afresh"), "Forget my choices", afresh, disabled=not sheet.options))
    notes = list(map(units.in_currency, sheet.reading.notes)) if sheet.reading else []
    left_out = sheet.reading.left_out[:_MOST_LEFT_OUT] if sheet.reading else ()
    points = (tag("li", note) for note in (*notes, *(f"Row {row} was left out: {why}" for row, why in left_out)))
    summary = tag("summary", "How it was read, and more choices")
    return tag("details", summary, tag("ul", *points, css="points note"), _line(*controls), data_keep=code(address))


def _table_controls(form: Form, desk: Desk, kind: str) -> list[Html]:
    in_use = kind in desk.visit.workspace.data.in_use
    name = f"Remove the {KINDS[kind].title.lower()}"
    return [
        form.tick((kind, "use"), " In use", lambda desk, on_: desk.switch(kind, on_), not in_use, in_use),
        form.button((kind, "remove"), "Remove", lambda desk, _: desk.remove(kind), aria_label=name),
    ]


def _table(form: Form, desk: Desk, kind: str, table: Table) -> Html:
    """A table whose file is no longer here."""
    about = f"{table.name}, {counted(len(table.frame), 'row')}"
    state = (
        "Still in place" if desk.review.of_kind(kind) else "Its next file is read the same way" * bool(table.recipes)
    )
    title = tag("h2", KINDS[kind].title), tag("small", about), tag("span", state, css="state")
    line = tag("div", *title, *_table_controls(form, desk, kind), css="line")
    return tag("section", line, css="sheet", aria_label=KINDS[kind].title)
