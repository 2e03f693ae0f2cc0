"""Whole columns: their values, units and limits."""
