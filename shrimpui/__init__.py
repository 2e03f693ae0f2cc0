"""The dashboard round the core. Private to the project: only the `shrimp-explorer` command is public."""
