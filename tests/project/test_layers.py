"""Data flows one way: core → figures → views → frame. Imports inside functions and for type checking count too."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("shrimpcore", "shrimpui", "pages")
    for path in (ROOT / package).rglob("*.py")
}


def imports(path):
    found = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in FILES else node.module for name in names}
    return found


GRAPH = {module: imports(path) for module, path in FILES.items()}
FRAME = ("streamlit", "starlette", "shrimpui.frame", "shrimpui.server")


@pytest.mark.parametrize(
    ("layer", "forbidden"),
    [
        ("shrimpcore", ("streamlit", "starlette", "plotly", "shrimpui")),
        ("shrimpui.display", (*FRAME, "shrimpui.figures", "shrimpui.views", "shrimpui.reports")),
        ("shrimpui.figures", (*FRAME, "shrimpui.views", "shrimpui.reports")),
        ("shrimpui.views", FRAME),
        ("shrimpui.reports", FRAME),
        ("pages", (*FRAME, "shrimpcore")),
    ],
)
def test_a_layer_imports_nothing_from_above(layer, forbidden):
    modules = [module for module in GRAPH if module.startswith(layer)]
    assert modules
    assert not [(module, name) for module in modules for name in GRAPH[module] if name.startswith(forbidden)]


def test_there_is_no_circle_of_imports():
    assert set(TopologicalSorter(GRAPH).static_order()) >= GRAPH.keys()


def test_the_cores_modules_are_in_packages_by_subject():
    assert [path.name for path in (ROOT / "shrimpcore").glob("*.py")] == ["__init__.py"]
