"""The yardstick: Streamlit's own slider and one line of text."""

import streamlit as st

st.text(f"value {st.slider('Value', 0, 1000, 500)}")
