"""Start, test or measure Shrimp Yield Explorer on a machine that has only Python. On Windows, type `py` for `python3`.

    python3 run.py [Streamlit's flags]    start the dashboard
    python3 run.py test [pytest's flags]  run the tests, on up to four cores (-n0 for one)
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
# The Pythons for which every pin has a wheel. .ci/wheels checks each of them.
OLDEST, NEWEST = (3, 11), (3, 15)

TASKS = {
    "test": [["pytest", "--numprocesses=logical", "--maxprocesses=4", "--dist=loadfile"]],
    "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]],
    "benchmark": [["benchmarks"]],
}


def run(*command: str, failure: str = "") -> None:
    """Run a command in the project's folder, and stop if it fails."""
    status = subprocess.call(command, cwd=ROOT)
    if status:
        sys.exit(failure or status)


def check_python() -> None:
    if not OLDEST <= sys.version_info[:2] <= NEWEST:
        oldest, newest, this = (f"{version[0]}.{version[1]}" for version in (OLDEST, NEWEST, sys.version_info))
        command = f"py -{newest}" if os.name == "nt" else f"python{newest}"
        sys.exit(
            f"Shrimp Yield Explorer needs Python {oldest} to {newest}, and this is {this}. "
            f"Install {newest} beside it, and run: {command} run.py"
        )


def venv_is_sound() -> bool:
    """Whether `.venv` runs this very Python, and an install into it has finished."""
    try:
        version = subprocess.check_output([str(PYTHON), "-c", "import sys; print(sys.version)"], text=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    return version.strip() == sys.version.strip() and any(VENV.glob("installed-*"))


def install(requirements: str) -> None:
    """Install, unless the same pins are in place already. Nothing is ever compiled."""
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    stamp = VENV / f"installed-{requirements}"
    if Path(sys.prefix).resolve() != VENV.resolve() and not venv_is_sound():
        advice = f"{VENV} could not be made. Debian and Ubuntu need the package python3-venv."
        run(sys.executable, "-m", "venv", "--clear", str(VENV), failure=advice)
    if stamp.exists() and stamp.read_bytes() == pins:
        return
    print(f"Installing {requirements} into {VENV}. This happens once.", flush=True)
    advice = "The install failed, as pip says above. It needs the network and a 64-bit Python. It is safe to try again."
    flags = ["--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    run(str(PYTHON), "-m", "pip", "install", *flags, "-r", requirements, failure=advice)
    stamp.write_bytes(pins)


def main(arguments: "list[str]") -> None:  # In quotes, so that an old Python gets as far as its message.
    check_python()
    if arguments and arguments[0] in TASKS:
        install("requirements-dev.txt")
        if arguments[0] == "test":
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Each core has its own process already.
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
