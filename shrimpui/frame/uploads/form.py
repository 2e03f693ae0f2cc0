"""Plain HTML controls for review.js, each with what it does. All text is escaped here."""

import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from shrimpcore.reading.review_sheet import SheetReview
from shrimpui.figures.as_read import SmallChart
from shrimpui.frame.uploads.desk import Desk

Act = Callable[[Desk, Any], None]


class Html(str):
    """Text that is markup already."""


def tag(name: str, /, *children: str, **attributes: object) -> Html:
    """An element. `css` is its class. An attribute that is False or None is left out, and so are empty children."""
    present = {key: value for key, value in attributes.items() if value is not False and value is not None}
    present = {"class" if key == "css" else key.replace("_", "-"): value for key, value in present.items()}
    written = "".join(f' {key}="{"" if value is True else escape(str(value))}"' for key, value in present.items())
    inside = "".join(child if isinstance(child, Html) else escape(child) for child in children)
    return Html(f"<{name}{written}>" + ("" if name == "input" else f"{inside}</{name}>"))


def line(*children: str, css: str = "") -> Html:
    return tag("p", *(each if isinstance(each, Html) else tag("span", each) for each in children), css=f"line {css}")


def code(*subject: object) -> str:
    return f"k{zlib.crc32(ascii(subject).encode())}"


def on(sheet: SheetReview, how: Callable[[SheetReview, Any], SheetReview]) -> Act:
    """An act that changes this sheet, as it is by then."""
    address = sheet.address
    return lambda desk, value: desk.alter(address, lambda now: how(now, value))


@dataclass
class Questions:
    """A control is named for its `subject`, so that it keeps its name and its focus from one drawing to the next."""

    charts: dict[str, SmallChart] = field(default_factory=dict)
    _acts: dict[str, tuple[Act, dict[str, Any] | None]] = field(default_factory=dict)

    def use(self, desk: Desk, name: str, sent: str) -> None:
        """Do what a control does. One that is no longer drawn, or a value that it did not offer, does nothing."""
        if name in self._acts:
            act, values = self._acts[name]
            if values is None or sent in values:
                act(desk, sent if values is None else values[sent])

    def _offer(self, subject: object, act: Act, value: object) -> dict[str, Any]:
        values = self._acts.setdefault(code(subject), (act, {}))[1]
        assert values is not None
        values[code(value)] = value
        return {"name": code(subject), "value": code(value)}

    def button(self, subject: object, label: str, act: Act, value: object = None, **look: object) -> Html:
        return tag("button", label, type="button", **self._offer(subject, act, value), **look)

    def tick(self, subject: object, label: str, act: Act, value: object, checked: bool, **look: object) -> Html:
        """A checkbox, or with `type="radio"` one of a set."""
        box = tag("input", **({"type": "checkbox"} | look), checked=checked, **self._offer(subject, act, value))
        return tag("label", box, label)

    def menu(
        self, subject: object, label: str, act: Act, options: Mapping[Any, str], value: object, **look: Any
    ) -> Html:
        items = [
            tag("option", text, value=self._offer(subject, act, each)["value"], selected=each == value)
            for each, text in options.items()
        ]
        unchosen = "" if value in options else tag("option", "Choose…", selected=True, disabled=True)
        return tag("select", unchosen, *items, name=code(subject), aria_label=label, **look)

    def box(self, subject: object, label: str, act: Act, value: object = None, **look: object) -> Html:
        """Its act is given the text that was typed."""
        self._acts[code(subject)] = act, None
        return tag("label", f"{label} ", tag("input", name=code(subject), value=value, maxlength=40, size=8, **look))

    def chart(self, chart: SmallChart) -> Html:
        self.charts[chart.key] = chart
        return tag("div", data_chart=chart.key)
