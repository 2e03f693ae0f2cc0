"""The briefing and the exports."""
