"""From the yield model to a choice: advice, evidence, uncertainty and closures."""
