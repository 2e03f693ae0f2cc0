"""The pages. Their addresses appear in users' links, so they never change."""

import streamlit as st

from shrimpui.paths import APP_FOLDER

# Group: (script in `pages/`, which is also the address; title).
PAGES = {
    "Decide": (
        ("home", "Home"),
        ("evidence", "Evidence"),
        ("uncertainty", "Uncertainty"),
        ("closures", "Closure planner"),
        ("yield", "Yield"),
        ("compare", "Compare"),
        ("briefing", "Briefing"),
    ),
    "Estimate": (
        ("mark_recapture", "Mark-recapture"),
        ("release_groups", "Tagging without effort"),
        ("growth", "Growth"),
        ("fishing_pressure", "Fishing pressure"),
        ("size_mortality", "Mortality from size"),
        ("history", "Effort and bycatch history"),
    ),
    "Data": (("your_data", "Your data"), ("sources", "Sources and checks")),
}
ADDRESSES = [address for group in PAGES.values() for address, _ in group]


def current_page() -> st.Page:
    def page(address: str, title: str) -> st.Page:
        return st.Page(APP_FOLDER / "pages" / f"{address}.py", title=title, url_path=address, default=address == "home")

    menu = {group: [page(*entry) for entry in entries] for group, entries in PAGES.items()}
    # The pages for deciding stand in the bar itself. The rest are in menus.
    return st.navigation({"": menu.pop("Decide"), **menu}, position="top")


def app_address() -> str:
    """The address of the home page as this visitor's browser knows it, sub-path included."""
    address = (st.context.url or "").rstrip("/")
    parent, _, last = address.rpartition("/")
    return f"{parent if last in ADDRESSES else address}/"
