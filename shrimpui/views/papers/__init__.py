"""The papers: each method of the five papers, the evidence on M, and the checks."""
