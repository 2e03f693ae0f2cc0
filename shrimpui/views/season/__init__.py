"""This season: when to open, and when to close."""
