"""Which tool wrote a file, as its opening shows. Tools spell different models the same way."""

from __future__ import annotations

import re

_OPENING_SIZE = 4096
_SIGNATURES = {
    "lp_solve": r"\*<meta creator='lp_solve",
    "glpk": r"\*\s*Problem:.*(?:\s*\n\*.*){0,8}?\s*\n\*\s*Format:",
    # CPLEX and fastlp open with the same comment, but indent the objective.
    "cbc": r"\\Problem name:.*\n\nM(?:in|ax)imize\n\S",
}
_SIGNATURE = re.compile(
    "|".join(f"(?P<{tool}>^{signature})" for tool, signature in _SIGNATURES.items()), re.M
)


def writer_of(text: str) -> str:
    """``lp_solve`` or ``glpk`` for their MPS files, ``cbc`` for its LP files, and otherwise nothing."""
    match = _SIGNATURE.search(text, 0, _OPENING_SIZE)
    return str(match.lastgroup) if match else ""


def lp_solve_maximizes(text: str) -> bool:
    return "*<meta origsense='MAX'>" in text[:_OPENING_SIZE]
