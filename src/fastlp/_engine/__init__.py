"""Phases, rules, repairs, re-solving and batches: the only caller of the kernel."""
