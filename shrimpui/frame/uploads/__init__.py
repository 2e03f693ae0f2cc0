"""Where users give, check and correct their own tables.

`panel` lays it out with Streamlit. `cards` writes each sheet's card, from its `grid` and its `settling`, with the
controls of `form`. `editor` is for typing. `desk` holds the work in progress, and `jobs` does what is slow.
"""
