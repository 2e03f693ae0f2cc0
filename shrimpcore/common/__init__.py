"""What every subject uses: errors, checks of input, regression, the calendar and the bundled tables."""
