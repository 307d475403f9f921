"""What the kernel runs for compiled callers: the usual plan, and where that stops short, the usual driver."""

from __future__ import annotations

from functools import cache

from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from fastlp._engine.driver import drive


@cache
def serve_compiled_callers() -> None:
    """Must come before the first such call."""
    options, rules, settings = plans.prepared(threads=1)  # the caller's loop has the other cores
    assert settings is not None
    k.give_orders(
        plans.COLD,
        settings,
        automatic.ENDINGS,
        lambda tableau: drive(tableau, plans.COLD, options, rules)[0],
    )
