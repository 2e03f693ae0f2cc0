"""Where the table is in a grid of cells, and which column and row is what."""
