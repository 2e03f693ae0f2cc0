"""What each page says. A view is a plain function of the workspace, and knows nothing of Streamlit."""
