"""The panel through which users give, check and correct their own tables."""
