"""The panel through which users give, check and correct their own tables.

`panel` lays it out, from `understanding` and `editor`. `desk` holds the work in progress, and `jobs` does the reading.
"""
