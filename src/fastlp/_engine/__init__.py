"""One LP: the phases, the rules, degeneracy, repairs and re-solves."""
