"""Where users give, check and correct their own tables.

`panel` lays it out with Streamlit. `cards` writes each sheet's card, round its `grid` and with the controls of `form`,
and `editor` is for typing. `desk` holds the work in progress, and `jobs` does what is slow.
"""
