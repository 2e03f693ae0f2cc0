"""The ways of installing and hosting the app, each as far as the first chart and beyond."""

import base64
import hashlib
import json
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, Server, free_port
from tests.own_tables import CSV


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
        tab = visit(f"{server.url}evidence")
        tab.type("F", "0.09")
        expect(tab.answer).to_contain_text("below 0.0639")
        primary = tab.slider("F").evaluate("(input) => getComputedStyle(input).getPropertyValue('--st-primary-color')")
        assert primary in (ROOT / ".streamlit" / "config.toml").read_text()
        expect(tab.page.locator("html")).to_have_css("font-size", "15px")
        tab.go("Briefing")
        assert b"Waiting does not pay" in tab.download("Download the briefing").read_bytes()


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


@contextmanager
def nginx(program, folder, upstream):
    """deploy/nginx.conf with only its addresses and its password file changed."""
    port = free_port()
    (folder / "htpasswd").write_text(f"agency:{{SHA}}{base64.b64encode(hashlib.sha1(b'secret').digest()).decode()}\n")
    site = (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 8080", f"listen 127.0.0.1:{port}")
    site = site.replace("app:8501", f"127.0.0.1:{upstream}").replace("/etc/nginx", str(folder))
    temporary = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    main = f"daemon off; master_process off; pid {folder}/pid; error_log {folder}/log warn; events {{}}"
    (folder / "nginx.conf").write_text(f"{main} http {{ access_log off; {temporary}\n{site}}}")
    process = subprocess.Popen([program, "-e", "stderr", "-c", folder / "nginx.conf"])
    try:
        while not (folder / "pid").exists():
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.05)
        yield port
    finally:
        process.kill()
        process.wait()


def test_behind_nginx_on_a_sub_path_with_a_password(visit, require, tmp_path):
    program = require(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "nginx")
    with Server(base="shrimp") as server, nginx(program, tmp_path, server.port) as port:
        stranger = HTTPConnection("127.0.0.1", port)
        stranger.request("GET", "/shrimp/")
        assert stranger.getresponse().status == 401

        home = f"http://127.0.0.1:{port}/shrimp/"
        tab = visit(f"{home}growth?M=0.05", http_credentials={"username": "agency", "password": "secret"})
        tab.click("Length and weight")
        tab.click("Use my data")
        header, _, rows = CSV["length_weight"].partition("\n")
        tab.upload("large.csv", f"{header}\n{rows * 50_000}".encode())
        expect(tab.page.locator(".stats")).to_contain_text("200,000")
        tab.go("Home")
        before = tab.drawing()
        tab.type("K", "0.1")
        assert tab.drawing() != before
        tab.go("Briefing")
        assert f'href="{home}?M=0.05' in tab.download("Download the briefing").read_text("utf-8")
        assert all(url.startswith(home) for url in tab.requests if url.startswith("http"))
    assert "temporary file" not in (tmp_path / "log").read_text()
