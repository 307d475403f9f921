"""Words, names and numbers as plain text, LaTeX or HTML. It knows nothing of LPs."""
