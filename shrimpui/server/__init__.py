"""What the web server needs besides Streamlit's own routes: scripts, the live channel and the launcher."""
