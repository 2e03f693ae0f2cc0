"""The science behind Shrimp Yield Explorer."""

__version__ = "1.0.0"
