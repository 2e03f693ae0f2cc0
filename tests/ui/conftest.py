import html
import json
import logging
import re
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from shrimpui import navigation
from shrimpui.paths import APP_FOLDER, STATIC
from shrimpui.state import Visit


class App:
    """The real shell and one page, without a browser. Every run is checked for a dead end."""

    def __init__(self, address, caplog, workspace=None, query=None):
        self._caplog = caplog
        self.test = AppTest.from_file(STATIC.with_name("shell.py"), default_timeout=60)
        if query is None:
            self.test.session_state["visit"] = Visit(workspace) if workspace else Visit()
        else:
            self.test.query_params.update(query)
        self.test.run()
        if address != "home":
            self.test.switch_page(str(APP_FOLDER / "pages" / f"{address}.py"))
        self.run()

    @property
    def visit(self):
        return self.test.session_state["visit"]

    @property
    def text(self):
        markup = " ".join(element.proto.body for element in self.test.main.get("html"))
        return html.unescape(re.sub(r"<[^>]*>", " ", markup)).replace("\xa0", " ")

    def components(self, name):
        protos = [element.proto for element in self.test.get("bidi_component")]
        return [json.loads(proto.json) for proto in protos if proto.component_name == f"shrimp_{name}"]

    @property
    def charts(self):
        return {chart["key"]: json.loads(chart["figure"]) for chart in self.components("chart")}

    @property
    def sliders(self):
        return [slider for group in self.components("sliders") for slider in group["sliders"]]

    @property
    def views(self):
        return self.test.segmented_control[0].options if self.test.segmented_control else [None]

    def show(self, view):
        if view:
            self.test.segmented_control[0].set_value(view)
        return self.run()

    def open_everything(self):
        """Open every fold and every panel for the user's data."""
        for fold in self.test.main.get("expander"):
            self.test.session_state[fold.key] = True
        return self.run()

    def use(self, scenario):
        self.visit.workspace = replace(self.visit.workspace, scenario=scenario)
        return self.run()

    def run(self):
        self.test.run()
        faults = [record for record in self._caplog.records if record.levelno >= logging.ERROR]
        if faults:
            raise faults[0].exc_info[1]
        assert not self.test.exception
        markup = " ".join(element.proto.body for element in self.test.main.get("html"))
        assert 'class="answer"' in markup or "notice error" in markup, "neither an answer nor a reason"
        assert not re.search(r"\b(nan|inf|None\b[,.])\b", self.text.replace("_inf", ""), re.IGNORECASE), self.text
        for key, figure in self.charts.items():
            assert any(trace["x"] for trace in figure["data"]), f"{key} is empty"
            low, high = figure["layout"]["yaxis"]["range"]
            assert low != high, key
        return self


@pytest.fixture
def app(caplog):
    return lambda address="home", **state: App(address, caplog, **state)


@pytest.fixture(params=navigation.ADDRESSES)
def address(request):
    return request.param
