"""Speed and memory, measured: `python3 run.py benchmark`."""
