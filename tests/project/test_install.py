"""The two commands on a new machine: the Python that they accept, the pins, and the folder that they install into."""

import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import run

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("minor", range(run.OLDEST[1], run.NEWEST[1] + 1))
def test_every_python_has_one_pin_within_each_declared_range(minor):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    pins = [pin for pin in pins if not pin.marker or pin.marker.evaluate({"python_version": f"3.{minor}"})]
    for needed in map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]):
        (version,) = (exact.version for pin in pins if pin.name.lower() == needed.name for exact in pin.specifier)
        assert version in needed.specifier


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """What run.py runs, in a folder of its own. The venv is real, but for pip, which fails while "broken" exists."""
    ran, really = [], run.subprocess.call

    def call(command, cwd):
        ran.append(command[2])
        return really([*command, "--without-pip"]) if command[2] == "venv" else int((tmp_path / "broken").exists())

    (tmp_path / "requirements.txt").write_text("one==1\n")
    monkeypatch.setattr(run, "PYTHON", tmp_path / run.PYTHON.relative_to(run.ROOT))
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run.subprocess, "call", call)
    return ran


@pytest.mark.parametrize("minor", [10, 16])
def test_another_python_is_told_so_before_anything_is_installed(commands, monkeypatch, minor):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=f"3.11 to 3.15, and this is 3.{minor}"):
        patch.setattr(sys, "version_info", (3, minor, 0))
        run.main([])
    assert not commands


def test_a_sound_venv_is_kept_and_follows_the_pins(commands):
    run.install("requirements.txt")
    run.install("requirements.txt")
    assert commands == ["venv", "pip"]
    (run.ROOT / "requirements.txt").write_text("one==2\n")
    run.install("requirements.txt")
    assert commands == ["venv", "pip", "pip"]


def test_a_failed_install_is_replaced(commands):
    (run.ROOT / "broken").touch()
    with pytest.raises(SystemExit, match="The install failed"):
        run.install("requirements.txt")
    (run.ROOT / "broken").rename(run.VENV / "half-installed")
    run.install("requirements.txt")
    assert commands == ["venv", "pip"] * 2
    assert not (run.VENV / "half-installed").exists()


def test_another_pythons_venv_is_replaced(commands, monkeypatch):
    run.install("requirements.txt")
    monkeypatch.setattr(sys, "version", "3.15.0 (another)")
    run.install("requirements.txt")
    assert commands == ["venv", "pip"] * 2
