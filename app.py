"""The entry point: `streamlit run app.py`."""

from pathlib import Path

import streamlit as st

from shrimpui import server

app = st.App(Path(server.__file__).with_name("shell.py"), routes=server.ROUTES, lifespan=server.lifespan)
