"""Start, test or measure Shrimp Yield Explorer on a machine that has only Python.

    python3 run.py [Streamlit's flags]    start the dashboard
    python3 run.py test [pytest's flags]  run the tests
    python3 run.py lint                   run ruff and mypy
    python3 run.py benchmark [parts]      measure speed and memory

The first use installs the pinned packages into `.venv` beside this file.
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

TASKS = {
    "test": [["pytest"]],
    "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]],
    "benchmark": [["benchmarks"]],
}


def run(*command: str) -> None:
    """Run a command in the project's folder, and stop if it fails."""
    if status := subprocess.call(command, cwd=ROOT):
        sys.exit(status)


def install(requirements: str) -> None:
    """Install, unless the same pins are in place already."""
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    stamp = VENV / f"installed-{requirements}"
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == pins:
        return
    print(f"Installing {requirements} into {VENV}. This happens once.", flush=True)
    run(sys.executable, "-m", "venv", str(VENV))
    run(str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements)
    stamp.write_bytes(pins)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python would meet first.
        sys.exit("Shrimp Yield Explorer needs Python 3.11 or later.")
    if arguments and arguments[0] in TASKS:
        install("requirements-dev.txt")
        for command in TASKS[arguments[0]]:
            run(str(PYTHON), "-m", *command, *arguments[1:])
        return
    install("requirements.txt")
    start = [str(PYTHON), "-m", "streamlit", "run", str(ROOT / "app.py"), *arguments]
    if os.name == "posix":
        os.execv(PYTHON, start)  # So that a stop signal reaches the server itself.
    run(*start)


if __name__ == "__main__":
    main(sys.argv[1:])
