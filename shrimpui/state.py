"""What one visitor's browser tab holds between runs."""

import secrets
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

import streamlit as st

from shrimpcore.scenarios import links
from shrimpcore.scenarios.parameters import NUMBERS, SCENARIO_FIELDS
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace

_VIEW, _PRESENTATION = "view", "presentation"


@dataclass
class Visit:
    """`settings` steer single estimators. `last_edit` is the id of the last slider edit received."""

    workspace: Workspace = field(default_factory=Workspace)
    settings: dict[str, Any] = field(default_factory=dict)
    presenting: bool = False
    link_notices: list[str] = field(default_factory=list)
    slider_errors: dict[str, str] = field(default_factory=dict)
    last_edit: str = ""
    runs: int = 0
    id: str = field(default_factory=lambda: secrets.token_hex(4))

    def open_link(self, query: dict[str, str]) -> None:
        self.presenting = query.get(_VIEW) == _PRESENTATION
        if self.presenting:
            del query[_VIEW]
        scenario, self.link_notices = links.from_query(query)
        self.workspace = replace(self.workspace, scenario=scenario)

    def query(self) -> str:
        query = links.to_query(self.workspace.scenario, own_data=bool(self.workspace.data.in_use))
        return urlencode(query | {_VIEW: _PRESENTATION} if self.presenting else query)


def visit() -> Visit:
    """The link is read once, when the visit begins. From then on the address bar follows the scenario."""
    current: Visit | None = st.session_state.get("visit")
    if current is None:
        current = st.session_state["visit"] = Visit()
        current.open_link(st.query_params.to_dict())
    return current


def restore(search: str) -> None:
    """Take up the scenario in the address bar, after the server has lost the visit that made it."""
    visit().open_link({key: text for key, text in parse_qsl(search.lstrip("?")) if not key.startswith("embed")})


def workspace() -> Workspace:
    return visit().workspace


def scenario() -> Scenario:
    return visit().workspace.scenario


def use(new: Scenario) -> None:
    current = visit()
    current.workspace = replace(current.workspace, scenario=new)
    current.link_notices, current.slider_errors = [], {}


def value(key: str) -> Any:
    """A parameter's value, from the scenario or the settings."""
    if key in SCENARIO_FIELDS:
        return getattr(scenario(), key)
    return visit().settings.get(key, NUMBERS[key].default)


def share(key: str) -> float:
    """A parameter that is set in per cent, as a share of 1."""
    return float(value(key)) / 100


def change(key: str, new: Any) -> None:
    if key in SCENARIO_FIELDS:
        use(scenario().changed(**{key: new}))
    else:
        visit().settings[key] = new
