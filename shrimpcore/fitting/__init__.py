"""Fitting growth and a fishery to the records that an agency holds."""
