"""One cell or heading at a time: numbers, dates, units and fields."""
