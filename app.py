"""The entry point: `streamlit run app.py`."""

from pathlib import Path

import streamlit as st

from shrimpui import frame
from shrimpui.server import routes

app = st.App(
    Path(frame.__file__).with_name("shell.py"),
    routes=routes.ROUTES,
    middleware=routes.MIDDLEWARE,
    lifespan=routes.lifespan,
)
