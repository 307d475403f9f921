# What a long series of LPs asks of its Solver.

def keep_fixed_columns(SolverState solver not None):
    """From the first solve on. Dropping them would speed up that one, and slow down each later answer."""
    solver._tableau.w.history.keeps_fixed = True
