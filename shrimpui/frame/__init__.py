"""All that touches Streamlit: the shell, the visit, controls, uploads and the renderer."""
