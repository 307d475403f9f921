"""The objective's constant, written as the cost of a column that is fixed at 1.

Readers disagree on its sign in MPS, and drop it or take it for a name in LP. Such a column means the
same to all of them. A comment names it, so that `read` can make it a constant again.
"""

from __future__ import annotations

import re

import numpy as np

from fastlp._formats.draft import Draft

COMMENT = "The objective's constant is the cost of the fixed column"
_NAMED = re.compile(rf"^[*\\] *{COMMENT}\s+(\S+)", re.M | re.I)


def fold_constant(draft: Draft, text: str) -> None:
    """Take the column out, unless an edit of the file has made more of it."""
    named = _NAMED.search(text, 0, 4096)
    column = draft.columns.get(named[1]) if named else None
    rows, columns, values = draft.entries
    if named is None or column is None or not draft.lower.get(column) == draft.upper.get(column) == 1:
        return
    if values[columns == column].any():
        return
    cost = draft.costs.get(column, 0.0)
    draft.offset = draft.offset + cost if draft.offset else cost  # a sum would lose the sign of -0.0
    kept = columns != column
    draft.entries = rows[kept], np.where(columns > column, columns - 1, columns)[kept], values[kept]
    del draft.columns[named[1]]
    draft.columns = {name: number for number, name in enumerate(draft.columns)}
    draft.costs, draft.lower, draft.upper = (
        {other - (other > column): value for other, value in given.items() if other != column}
        for given in (draft.costs, draft.lower, draft.upper)
    )
