"""The ways of installing and hosting the app, each as far as the first chart and beyond."""

import json
import re
import shutil
import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.harness import ROOT, Server


def test_the_wheel_runs_outside_the_checkout(visit, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    wheel, site = next(tmp_path.glob("*.whl")), tmp_path / "site"
    assert {name.split("/")[0].split("-")[0] for name in zipfile.ZipFile(wheel).namelist()} == {
        "shrimpcore",
        "shrimpui",
        "shrimp_explorer",
    }
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps", "--target", site, wheel], check=True
    )
    command = [str(next(site.glob("*/shrimp-explorer*"))), "--theme.baseFontSize", "15"]
    with Server(command, folder=tmp_path, PYTHONPATH=str(site)) as server:
        tab = visit(f"{server.url}evidence?M=0.55")
        tab.type("F", "0.09")
        expect(tab.main).to_contain_text("Berry 1967, tags")
        primary = tab.slider("F").evaluate("(input) => getComputedStyle(input).getPropertyValue('--st-primary-color')")
        assert primary in (ROOT / ".streamlit" / "config.toml").read_text()
        expect(tab.page.locator("html")).to_have_css("font-size", "15px")
        tab.go("Plan")
        assert "<figure" in tab.briefing()


def test_the_dockerfiles_files_start_pass_their_health_check_and_stay_unwritten(visit, tmp_path):
    dockerfile, image = (ROOT / "Dockerfile").read_text(), tmp_path / "app"
    for source, target in re.findall(r"^COPY (\S+) (\S+)$", dockerfile, re.MULTILINE):
        assert f"!{source}" in (ROOT / ".dockerignore").read_text()
        (image / target).mkdir(parents=True, exist_ok=True)
        if (ROOT / source).is_dir():
            shutil.copytree(ROOT / source, image / target, dirs_exist_ok=True)
        else:
            shutil.copy(ROOT / source, image / target)
    health, start = ([sys.executable, *json.loads(command)[1:]] for command in re.findall(r"CMD (\[.*\])", dockerfile))
    before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
    server = Server(start, image, "sub/path", PYTHONDONTWRITEBYTECODE="1", HOME=str(tmp_path), TMPDIR=str(image))
    with server:
        assert subprocess.call(health, cwd=image, env=server.environment) == 0
        expect(visit(server.url).page.locator(".chart")).to_have_count(3)
    assert subprocess.call(health, cwd=image, env=server.environment, stderr=subprocess.DEVNULL) != 0
    assert {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")} == before
