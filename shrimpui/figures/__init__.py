"""Charts, built from results. Nothing here knows of Streamlit, so the briefing uses them too."""
