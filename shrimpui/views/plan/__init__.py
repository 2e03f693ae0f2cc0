"""Plan: three levers, and what they would do against today."""
