"""The user's own tables, and their shrimp."""

from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.markup import Answer
from shrimpui.views import sidebar
from shrimpui.views.controls import Upload
from shrimpui.views.parts import Parts, view


@view("your_data", "Your tables")
def your_data(workspace: Workspace) -> Parts:
    yield Answer(f"{len(workspace.data.in_use)} of your tables are in use.")
    yield Upload("length_frequency", always_open=True)


@view("your_shrimp", "Your shrimp")
def your_shrimp(workspace: Workspace) -> Parts:
    yield Answer(workspace.subject)
    yield from sidebar.SHRIMP.parts(workspace)
