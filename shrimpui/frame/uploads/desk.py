"""A visitor's work in progress on each kind of table. It lives in the session, and goes when that does."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from shrimpcore.common.errors import InputError
from shrimpcore.reading import Animal, Question, Reading, Understood
from shrimpcore.scenarios.data import Table
from shrimpcore.scenarios.provenance import is_lent
from shrimpui.display.units import Units
from shrimpui.frame import state
from shrimpui.frame.uploads.jobs import Job
from shrimpui.frame.uploads.worker import Outcome

_PATIENCE = 2.0  # Seconds that a run waits for a small file, so that its result shows with no progress bar between.


@dataclass(frozen=True, eq=False)
class File:
    name: str
    content: bytes


@dataclass
class Desk:
    """The `file` that was given, the `options` that settle it, the `job` that is reading it and the last `outcome`.

    An editor holds its edits as changes to the table that it was first given (`opened`), and forgets them when
    it leaves the screen. `draft` keeps the edited table, valid or not, for the next editor to open. `stored` is
    the table that these belong to. `wanted` is the switch, once it has been touched.
    """

    kind: str
    wanted: bool | None = None
    file: File | None = None
    options: dict[str, Any] = field(default_factory=dict)
    job: Job | None = None
    outcome: Outcome | None = None
    error: str = ""
    notes: tuple[str, ...] = ()
    uploader: int = 0
    editor: int = 0
    opened: pd.DataFrame | None = None
    draft: pd.DataFrame | None = None
    stored: pd.DataFrame | None = None
    on_screen: bool = False

    @property
    def table(self) -> Table | None:
        return state.workspace().data.tables.get(self.kind)

    @property
    def question(self) -> Question | None:
        return self.outcome if isinstance(self.outcome, Question) and not self.job else None

    @property
    def reading(self) -> Reading | None:
        return self.outcome if isinstance(self.outcome, Reading) else None

    @property
    def understood(self) -> Understood | None:
        return self.outcome.understood if self.outcome else None

    def take(self, file: File, **options: Any) -> None:
        self.file, self.outcome, self.wanted = file, None, True
        self.read(options)

    def read(self, options: dict[str, Any]) -> None:
        """Start reading the file. A reading that is under way is dropped, which stops it."""
        if self.file:
            shrimp = state.workspace().scenario
            animal = Animal(shrimp.L_inf, shrimp.W_inf, shrimp.length_kind, shrimp.tail_factor)
            if shrimp.species == "other" and is_lent(shrimp, "W_inf"):  # Its size is not known yet.
                animal = animal._replace(max_length_mm=None, max_weight_g=None)
            self.options, self.error = options, ""
            self.job = Job(self.file.content, self.kind, options | {"animal": animal})

    def store(self, table: Table | None) -> None:
        """Put a table in place, or raise if the pages could not use it."""
        state.workspace().with_table(self.kind, table)
        state.visit().change(lambda workspace: workspace.with_table(self.kind, table))
        self.stored = table.frame if table else None

    def forget(self) -> None:
        """Drop the file and all that came of it."""
        self.file = self.job = self.outcome = self.draft = self.opened = None
        self.options, self.error, self.notes, self.editor = {}, "", (), self.editor + 1

    def collect(self) -> None:
        """Take up a reading that has ended, and notice a table that was replaced from elsewhere."""
        current = self.table.frame if self.table else None
        if current is not self.stored:
            self.stored = current
            if not self.job:
                self.forget()
        if not (self.job and self.file and (outcome := self.job.outcome(_PATIENCE * self.job.is_small))):
            return
        self.job, self.outcome = None, outcome
        problem = "" if isinstance(outcome, Reading | Question) else str(outcome)
        if isinstance(outcome, Reading):
            try:
                self.store(Table(self.file.name, outcome.frame, cautions=outcome.cautions))
                self.notes, self.draft, self.editor = outcome.notes, None, self.editor + 1
            except InputError as error:
                problem = str(error)
        self.error = problem and f"“{self.file.name}” was not used. {problem}"


def in_currency(text: str) -> str:
    return Units.of(state.workspace()).in_currency(text)


def desks() -> dict[str, Desk]:
    found: dict[str, Desk] = st.session_state.setdefault("desks", {})
    return found


def desk_for(kind: str) -> Desk:
    if kind not in desks():
        desks()[kind] = Desk(kind)
        desks()[kind].collect()
    return desks()[kind]
