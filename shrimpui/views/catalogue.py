"""Every page, from `pages/`. Addresses appear in users' links, so they never change."""

import runpy
from functools import cache

from shrimpui.paths import APP_FOLDER
from shrimpui.views.parts import Page, View

# The pages for deciding stand in the bar itself. The rest are in menus.
MENUS = {
    "": ("home", "season", "evidence", "uncertainty", "closures", "yield", "compare", "briefing"),
    "Estimate": ("mark_recapture", "release_groups", "growth", "fishing_pressure", "size_mortality", "history"),
    "Data": ("your_data", "sources"),
}
ADDRESSES = [address for menu in MENUS.values() for address in menu]


@cache
def page(address: str) -> Page:
    found: Page = runpy.run_path(str(APP_FOLDER / "pages" / f"{address}.py"))["PAGE"]
    return found


@cache
def views() -> dict[str, tuple[Page, View]]:
    """Every view and its page, by the view's key."""
    return {view.key: (each, view) for each in map(page, ADDRESSES) for view in each.views}
