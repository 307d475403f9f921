"""`linprog` inside ``numba.njit``. Only Numba imports this, through its entry point for extensions."""

from importlib import import_module


def register() -> None:
    import_module("fastlp._numba.linprog")
