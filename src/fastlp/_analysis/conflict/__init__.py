"""Why an LP is infeasible: an irreducible infeasible subsystem (IIS)."""
