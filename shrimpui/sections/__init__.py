"""What the deciding pages say, without Streamlit, so that the briefing says the same."""
