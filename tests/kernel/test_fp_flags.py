"""A solve leaves the processor's floating-point flags as they were, since NumPy reads them after a ufunc."""

import numpy as np
import pytest

import fastlp
from tests.engine import families

FAMILIES = (*families.EXACTLY_POSED, *families.ILL_CONDITIONED)


def inside_a_ufunc(call):
    """Raises FloatingPointError if the call leaves a flag set."""

    def quietly(_):
        with np.errstate(all="ignore"):  # for NumPy's own work within
            call()

    with np.errstate(all="raise"):
        np.frompyfunc(quietly, 1, 1)(0)


def as_linprog(p, **options):
    below = p.row_upper < np.inf
    bounds = [
        [None if np.isinf(side) else side for side in pair] for pair in np.c_[p.lower, p.upper].tolist()
    ]
    arguments = p.c, p.A[below], p.row_upper[below], None, None, bounds
    return lambda: fastlp.linprog(*arguments, options=options or None)


def solved_again(p):
    solver, costs = fastlp.Solver(p), -p.c

    def call():
        solver.solve()
        solver.update(c=costs)
        solver.solve()
        solver.add_rows(costs, row_upper=5)
        solver.solve()

    return call


def as_batch(p, count, **shared):
    costs = np.outer(np.linspace(-1, 1, count), p.c)
    return lambda: fastlp.solve_batch(p, c=costs, threads=1, **shared)


ROUTES = {
    "linprog": as_linprog,
    "linprog with options": lambda p: as_linprog(p, presolve=False, maxiter=3),
    "solve": lambda p: lambda: fastlp.solve(p),
    "textbook": lambda p: lambda: fastlp.solve(p, rule="dantzig"),
    "big M": lambda p: lambda: fastlp.solve(p, rule="bland", start="big_m"),
    "Solver": solved_again,
    "sweep": lambda p: as_batch(p, 70),
    "lanes": lambda p: as_batch(p, 9, A=np.stack([p.A] * 9)),
}


@pytest.mark.parametrize("route", ROUTES)
def test_no_flag_is_left_set(route):
    rng = np.random.default_rng(0)
    for problem in (family(rng) for family in FAMILIES for _ in range(10)):
        if len(problem.c):
            inside_a_ufunc(ROUTES[route](problem))


def test_the_callers_own_flag_stays():
    huge, lp = 1e308, (np.array([-1.0]), np.array([[1.0]]), np.array([4.0]))
    with pytest.raises(FloatingPointError, match="overflow"):
        inside_a_ufunc(lambda: (huge * huge, fastlp.linprog(*lp)))


def test_vectorize_around_scipys_patched_linprog():
    optimize = pytest.importorskip("scipy.optimize")
    least = np.vectorize(lambda side: optimize.linprog([-3, -2], [[1, 1]], [side]).fun, otypes=[float])
    with fastlp.patch_scipy(), np.errstate(all="raise"):
        assert least([4, 5]).tolist() == [-12, -15]
