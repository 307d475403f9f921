"""Taking out the variables that CVXPY adds for a constraint such as ``abs(e) <= u``.

CVXPY writes that as ``e <= t``, ``-e <= t`` and ``t <= u``, and likewise for ``max``. Where t costs nothing,
adding the last row to the others eliminates it (Fourier and Motzkin), and what is left often folds into
bounds. A presolve cannot rely on this, since it does not know that the cost of t will stay zero.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.sparse import csr_array

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._cvxpy.reading import AffineForm
    from fastlp._model.arrays import Indices


def without_epigraphs(form: AffineForm) -> tuple[AffineForm, Any]:
    """The smaller form, and the matrix whose product with its rows' duals gives those of the old rows.

    The form's constraints still name the old rows.
    """
    (count, n), (rows, columns, factors, values) = form["shape"], form["rows"]
    gone = _epigraph_columns(form)
    caps, under = gone[columns] & (values > 0), gone[columns] & (values < 0)
    cap_of = np.zeros(n, np.intp)
    cap_of[columns[caps]] = rows[caps]
    kept = np.setdiff1d(np.arange(count), rows[caps])
    sources = np.append(kept, cap_of[columns[under]])
    targets = np.searchsorted(kept, np.append(kept, rows[under]))
    sums = csr_array((np.ones(len(sources)), (targets, sources)), (len(kept), count))

    keys, places = np.unique((factors + 1) * (n + 1) + columns, return_inverse=True)
    terms = (sums @ csr_array((values, (rows, places)), (count, len(keys)))).tocoo()
    terms.eliminate_zeros()
    factors, columns = np.divmod(keys[terms.col], n + 1)
    renumbered: Indices = np.cumsum(~gone) - ~gone
    cost_rows, cost_columns, cost_factors, costs = form["objective"]
    smaller = form.copy()
    smaller["shape"] = len(kept), int(renumbered[n])
    smaller["rows"] = terms.row.astype(np.intp), renumbered[columns], factors - 1, terms.data
    smaller["objective"] = cost_rows, renumbered[cost_columns], cost_factors, costs
    smaller["variables"] = {key: (renumbered[at], signs) for key, (at, signs) in form["variables"].items()}
    return smaller, sums.T.tocsr()


def _epigraph_columns(form: AffineForm) -> NDArray[np.bool_]:
    """Those of CVXPY's own that cost nothing, with a 1 in one inequality and -1 in the others.

    Of two in the same row, neither is taken. The last entry is for b.
    """
    (count, n), (rows, columns, factors, values) = form["shape"], form["rows"]
    chosen: NDArray[np.bool_] = np.bincount(columns[values > 0], minlength=n + 1) == 1
    chosen &= np.bincount(columns[values < 0], minlength=n + 1) > 0
    chosen[columns[(np.abs(values) != 1) | (factors >= 0) | (rows < form["equations"])]] = False
    chosen[n] = False
    for needed in (form["objective"][1], *(at for at, _ in form["variables"].values())):
        chosen[needed] = False
    shared = np.bincount(rows[chosen[columns]], minlength=count) > 1
    chosen[columns[shared[rows]]] = False
    return chosen
