import numpy as np
import pytest

from fastlp import Problem, basic_solutions, optimal_face, solve
from tests.analysis.problems import UNBOUNDED, awkward, carriers, changed, inf, is_feasible, optima


def enumerated_dimension(solution):
    """The dimension of the hull of the optimal vertices, within a box around the solution."""
    problem, x = solution.problem, np.round(solution.x)
    boxed = changed(problem, lower=np.maximum(problem.lower, x - 2), upper=np.minimum(problem.upper, x + 2))
    vertices = [each for each in basic_solutions(boxed) if each.feasible]
    best = np.array([each.x for each in vertices if abs(each.objective - solution.objective) < 1e-9], float)
    return np.linalg.matrix_rank(best - best[0], tol=1e-9)


@pytest.mark.parametrize(
    ("problem", "dimension"),
    [
        (carriers(), 0),
        (carriers(c=[20, 25]), 1),
        (Problem([1, 1, 1], [[1, 1, 1]], row_upper=1, maximize=True), 2),
        (Problem([1, 1, -1, -1], [[1, 1, -1, -1]], 1, 1), 3),
        (Problem([0, 0], [[1, -1], [-1, 1]], row_upper=0), 1),
        (Problem([0, 0, 1], lower=[-inf, 2, 0], upper=[inf, 2, 1]), 1),
    ],
)
def test_known_dimensions(problem, dimension):
    face = optimal_face(solve(problem))
    assert (face.dimension, face.unique) == (dimension, dimension == 0)


def test_zero_reduced_costs_at_a_degenerate_vertex_can_lead_nowhere():
    solution = solve(Problem([0, 0], [[1, 1]], row_upper=0))
    face = optimal_face(solution)
    assert solution.reduced_costs.tolist() == [0, 0]
    assert (face.unique, face.degenerate, face.vertex, face.ray) == (True, True, None, None)


def test_the_other_end_of_an_edge():
    solution = solve(carriers(c=[20, 25]))
    face = optimal_face(solution)
    assert not face.degenerate
    assert np.array(sorted([[*solution.x], [*face.vertex]])) == pytest.approx(
        np.array([[125, 300], [250, 200]])
    )


def test_dimensions_agree_with_enumeration():
    found = [(optimal_face(each).dimension, enumerated_dimension(each)) for _, each in optima(120, size=4)]
    assert all(ours == counted for ours, counted in found)
    assert {ours for ours, _ in found} >= {0, 1, 2, 3}


def test_dimensions_do_not_depend_on_units_or_the_basis():
    for seed, solution in optima(200, size=12):
        other = solve(awkward(seed, 12, mixed_units=True), rule="bland")
        assert optimal_face(other).dimension == optimal_face(solution).dimension, seed


@pytest.mark.parametrize("mixed_units", [False, True])
def test_the_other_optimum_is_one(mixed_units):
    for seed, solution in optima(200, mixed_units=mixed_units):
        problem, face = solution.problem, optimal_face(solution)
        assert (face.vertex is not None) + (face.ray is not None) == (not face.unique)
        if not face.unique:
            other = solution.x + 1e4 * face.ray if face.vertex is None else face.vertex
            assert is_feasible(problem, other), seed
            assert abs(problem.c @ (other - solution.x)) <= 1e-12 * (1 + abs(problem.c) @ abs(other)), seed
            assert abs(other - solution.x).max() > 1e-7, seed


def test_the_other_vertex_is_a_vertex():
    for seed, solution in optima(100, size=4):
        if (vertex := optimal_face(solution).vertex) is not None:
            points = np.array([each.x for each in basic_solutions(solution.problem)], float)
            assert abs(points - vertex).max(axis=1).min() < 1e-9, seed


def test_only_an_optimum_has_a_face():
    with pytest.raises(ValueError, match="its status is UNBOUNDED"):
        optimal_face(solve(UNBOUNDED))
