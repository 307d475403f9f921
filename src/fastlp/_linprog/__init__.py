"""SciPy's calling convention."""
