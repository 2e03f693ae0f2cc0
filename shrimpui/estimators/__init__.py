"""The estimator pages, one function for each method that a page offers."""
