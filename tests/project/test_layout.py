import subprocess
import sys
from pathlib import Path

import shrimpcore
from shrimpui.views import catalogue
from shrimpui.views.catalogue import ADDRESSES, PAGES

ROOT = Path(__file__).parents[2]

# What the releases offered. These lists may grow, and never shrink.
PROMISED_NAMES = (
    "fit_depletion forecast_size_date fit_fishery fit_growth_samples "
    "InputError Stock best_capture_age fit_growth_increments fit_tag_returns "
    "length_converted_catch_curve read_table reference_points seasonal_yield weekly_fishing_mortality yield_per_recruit"
)
PROMISED_PAGES = (
    "home evidence uncertainty closures yield compare briefing mark_recapture release_groups growth "
    "fishing_pressure size_mortality history your_data sources season"
)


def test_what_was_offered_is_still_there():
    assert set(PROMISED_NAMES.split()) <= set(shrimpcore.__all__) <= set(dir(shrimpcore))
    assert set(PROMISED_PAGES.split()) <= set(ADDRESSES)
    assert set(PAGES) == {path.stem for path in (ROOT / "pages").glob("*.py")}


def test_the_core_stands_without_the_dashboard():
    script = """
import importlib, pkgutil, sys, shrimpcore
for module in pkgutil.walk_packages(shrimpcore.__path__, "shrimpcore."):
    importlib.import_module(module.name)
print(sorted({"streamlit", "plotly", "shrimpui"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"


def test_every_view_has_a_key_of_its_own():
    assert len(catalogue.views()) == sum(len(catalogue.page(address).views) for address in PAGES)
