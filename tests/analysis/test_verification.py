from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import fastlp
from fastlp import Basis, Problem, Solution, Status, solve, verify
from tests.analysis.problems import INFEASIBLE, UNBOUNDED, awkward, carriers, inf, optima

AFIRO = Path(__file__).parents[3] / "shared/data/netlib/afiro.mps.gz"


def forged(solution, **claims):
    """A copy of the solution that claims something else."""
    copy = Solution.__new__(Solution)
    copy.__setstate__(solution.__getstate__() | claims)
    return copy


@pytest.mark.parametrize("mixed_units", [False, True])
def test_every_kind_of_answer_is_proved_exactly(mixed_units):
    seen = set()
    for seed in range(250):
        solution = solve(awkward(seed, 8, mixed_units))
        report = verify(solution, exact=True)
        assert report.ok, (seed, report)
        seen.add(solution.status)
    assert seen == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}


def test_the_exact_numbers():
    report = verify(solve(Problem([1, 1], [[100, 50], [500, 1000]], [500, 5000], offset=1)), exact=True)
    assert report.objective == Fraction(23, 3)
    assert report.x == (Fraction(10, 3), Fraction(10, 3))
    assert report.duals == (Fraction(1, 150), Fraction(1, 1500))
    assert str(report).startswith("Proved")


def test_a_proof_takes_a_float_as_the_number_it_is():
    assert verify(solve(Problem([1], [[1]], 0.1)), exact=True).objective == Fraction(0.1) != Fraction(1, 10)


@pytest.mark.skipif(not AFIRO.exists(), reason="the Netlib files are absent")
def test_afiro():
    report = verify(solve(fastlp.read(AFIRO)), exact=True)
    assert float(report.objective) == pytest.approx(-406659 / 875, rel=1e-14)


@pytest.mark.parametrize(
    ("claims", "measure"),
    [
        ({"x": [126, 300], "activity": [426, 300, 2004, 126]}, "primal_residual"),
        ({"activity": [425, 300, 2000, 0]}, "primal_residual"),
        ({"x": [0, 300], "activity": [300, 300, 1500, 0], "objective": 7500}, "complementarity"),
        ({"objective": 9376}, "gap"),
        ({"duals": [0, 6.25, 3.76, 0]}, "dual_residual"),
        ({"reduced_costs": [0, -1]}, "dual_residual"),
        ({"duals": [-1, 7.25, 3.75, 1]}, "dual_residual"),
        ({"duals": [15, 10, 0, 0]}, "gap"),
    ],
)
def test_a_corrupted_optimum_fails(claims, measure):
    report = verify(forged(solve(carriers()), **claims))
    assert not report
    assert getattr(report, measure) > 1e-6
    assert measure.replace("_", " ") in "".join(report.faults)


@pytest.mark.parametrize("part", ["x", "activity", "duals", "reduced_costs"])
@pytest.mark.parametrize("error", [np.nan, inf, 1e308, 1000])
def test_any_corrupted_entry_fails(part, error):
    for seed, solution in optima(25):
        if getattr(solution, part).size:
            getattr(solution, part)[-1] += error
            harmless = part == "duals" and not solution.problem.A[-1].any()
            harmless |= part == "x" and not (solution.problem.A[:, -1].any() or solution.problem.c[-1])
            assert harmless or not verify(solution, exact=True), seed


def test_a_row_in_tiny_units_is_judged_in_them():
    solution = solve(Problem([-1], [[1e-9]], row_upper=1e-9))
    assert verify(solution)
    assert verify(forged(solution, x=[2], activity=[2e-9])).primal_residual > 0.1


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("problem", "claims"),
    [
        (INFEASIBLE, {"certificate": [1, 0, 0]}),
        (INFEASIBLE, {"certificate": [1, 0, -200]}),
        (INFEASIBLE, {"certificate": [-1, 1, -1000]}),
        (INFEASIBLE, {"certificate": None}),
        (UNBOUNDED, {"certificate": [2, -1]}),
        (UNBOUNDED, {"certificate": [0, 0]}),
        (UNBOUNDED, {"x": [0, 0], "activity": [0, 0]}),
    ],
)
def test_a_corrupted_certificate_fails(problem, claims, exact):
    solution = solve(problem)
    assert verify(solution, exact)
    assert not verify(forged(solution, **claims), exact)


@pytest.mark.parametrize(
    ("basis", "fault"),
    [
        (Basis([2, 3, 4, 5]), "column 'x2' would improve"),
        (Basis([0, 1, 4, 5], [2, 3]), "row 'r3' beyond a limit by 100"),
        (Basis([1, 2, 3, 4]), "singular"),
        (Basis([0, 1]), "holds 2 variables"),
    ],
)
def test_a_wrong_basis_is_refuted(basis, fault):
    solution = forged(solve(carriers()), basis=basis)
    assert verify(solution)
    assert fault in "".join(verify(solution, exact=True).faults)


def test_only_the_exact_check_sees_an_error_below_rounding():
    tiny = 2.0**-45
    tied = solve(Problem([1, 1], [[1, 1]], row_upper=1, maximize=True), rule="bland")
    almost = forged(tied, problem=Problem([1, 1 + tiny], [[1, 1]], row_upper=1, maximize=True))
    parallel = solve(Problem([-1, 0], [[1, -1], [-1, 1]], row_upper=[1, 1]))
    closing = forged(parallel, problem=Problem([-1, 0], [[1, -1], [-1, 1 + tiny]], row_upper=[1, 1]))
    apart = solve(Problem([0, 0], [[1, -1], [-1, 1]], row_upper=[-1, -1], lower=-inf))
    meeting = forged(
        apart, problem=Problem([0, 0], [[1, -1], [-1, 1 + tiny]], row_upper=[-1, -1], lower=-inf)
    )
    for solution in (almost, closing, meeting):
        assert verify(solution)
        assert not verify(solution, exact=True)


def test_crossed_limits_need_no_certificate():
    assert verify(solve(Problem([1], lower=2, upper=1)), exact=True)


def test_an_unfinished_solve_is_not_verified():
    report = verify(solve(carriers(), rule="bland", max_iterations=1))
    assert report.faults == ("the status LIMIT claims no answer",)


def test_bad_input_is_named():
    with pytest.raises(TypeError, match=r"solution must be a fastlp\.Solution"):
        verify(carriers())
    with pytest.raises(ValueError, match="tolerance"):
        verify(solve(carriers()), tolerance=-1)
