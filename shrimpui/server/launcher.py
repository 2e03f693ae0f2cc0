"""The `shrimp-explorer` command."""

import sys

from streamlit.web import cli

from shrimpcore import __version__
from shrimpui.paths import APP_FOLDER


def main() -> None:
    """Start the dashboard. Any flags go to `streamlit run`."""
    if sys.argv[1:] == ["--version"]:
        print(f"shrimp-explorer {__version__}")
        return
    cli.main(["run", str(APP_FOLDER / "app.py"), *sys.argv[1:]], prog_name="streamlit")
