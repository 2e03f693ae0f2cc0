"""Views on paper: one HTML file that needs no network, and whose first page prints on one A4 or Letter sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from shrimpcore import __version__
from shrimpui.display.markup import Grid
from shrimpui.paths import PLOTLY_JS, STATIC, stylesheet
from shrimpui.views.parts import Content


@dataclass(frozen=True)
class Document:
    """Page one holds `front`. What it rests on, the `sections` and the `appendix` follow.

    Where page one is too full, the front's tables give way. Its answer and doubts never do.
    """

    title: str
    subject: str
    front: Content
    basis: Grid
    sections: Mapping[str, Content] = field(default_factory=dict)
    appendix: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def html(self, link: str) -> bytes:
        page = _template().render(
            vars(self),
            link=link,
            today=date.today().isoformat(),
            version=__version__,
            style=Markup(stylesheet("content", "briefing")),
            scripts=[Markup(path.read_text(encoding="utf-8")) for path in (PLOTLY_JS, STATIC / "briefing.js")],
        )
        return page.encode()


@cache
def _template() -> jinja2.Template:
    text = Path(__file__).with_name("document.html").read_text(encoding="utf-8")
    return jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined).from_string(text)
