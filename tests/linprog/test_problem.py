import numpy as np
import pytest

import fastlp
from fastlp import Problem

INF = np.inf
LP = {"c": [1, 2], "A_ub": [[-1, -1], [0, 1]], "b_ub": [-3, INF], "A_eq": [[1, -1]], "b_eq": 1}


def test_the_inequalities_come_before_the_equations():
    problem = Problem.from_linprog(**LP, bounds=[(None, 9), (0, None)])
    assert problem.A.tolist() == [[-1, -1], [0, 1], [1, -1]]
    assert (problem.row_lower.tolist(), problem.row_upper.tolist()) == ([-INF, -INF, 1], [-3, INF, 1])
    assert (problem.lower.tolist(), problem.upper.tolist()) == ([-INF, 0], [9, INF])


def test_the_basis_and_the_certificate_of_linprog_fit_it():
    result = fastlp.linprog(**LP)
    solution = fastlp.solve(Problem.from_linprog(**LP), basis=result.basis)
    assert (solution.iterations, solution.objective) == (0, result.fun)
    problem = Problem.from_linprog(**LP, bounds=(None, 1.5))
    y = fastlp.linprog(**LP, bounds=(None, 1.5)).certificate
    used, weights = np.flatnonzero(y), y @ problem.A
    assert weights.min() >= 0
    assert y[used] @ np.where(y > 0, problem.row_lower, problem.row_upper)[used] > weights @ problem.upper


def test_a_huge_sparse_matrix_is_not_made_dense():
    sparse = pytest.importorskip("scipy.sparse")
    n = 200_000
    problem = Problem.from_linprog(np.ones(n), sparse.eye(n), np.ones(n), np.ones((1, n)), 1)
    assert len(problem.row_upper) == n + 1
    small = Problem.from_linprog(**LP | {"A_eq": sparse.csr_matrix(LP["A_eq"])})
    assert small.A.tolist() == [[-1, -1], [0, 1], [1, -1]]


@pytest.mark.parametrize(
    "change", [{"c": []}, {"b_ub": None}, {"A_eq": [[1, np.nan]]}, {"A_ub": [[1]]}, {"bounds": [1, 2, 3]}]
)
def test_a_bad_argument_gets_the_error_of_linprog(change):
    with pytest.raises(ValueError, match=next(iter(change))) as expected:
        fastlp.linprog(**LP | change)
    with pytest.raises(ValueError, match=next(iter(change))) as found:
        Problem.from_linprog(**LP | change)
    assert str(found.value) == str(expected.value)
