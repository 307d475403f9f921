"""What programs may rely on in every later release. Add to it, and never change it.

The command's flags and JSON keys are pinned in command/test_interface.py.
"""

import inspect
import pickle
import pickletools
from operator import attrgetter

import numpy as np
import pytest

import fastlp
from tests.analysis.problems import carriers


def signature(function):
    """Without annotations."""
    found = inspect.signature(function)
    bare = [parameter.replace(annotation=parameter.empty) for parameter in found.parameters.values()]
    return str(found.replace(parameters=bare, return_annotation=found.empty))


def public(thing):
    names = set(dir(thing)) - set(dir(()) if isinstance(thing, tuple) else ())
    return " ".join(sorted(name for name in names if not name.startswith("_")))


def samples():
    problem, pivots = carriers(), []
    solution = fastlp.solve(problem, callback=pivots.append)
    trace, enumeration = fastlp.trace(problem), fastlp.basic_solutions(problem)
    return {
        "Problem": problem,
        "Solution": solution,
        "Basis": solution.basis,
        "Pivot": pivots[0],
        "Solver": fastlp.Solver(problem),
        "LinprogResult": fastlp.linprog([1]),
        "BatchResult": fastlp.solve_batch(problem),
        "standard_form": fastlp.standard_form(problem),
        "conflict": fastlp.conflict(fastlp.Problem([1], upper=-1)),
        "verify": fastlp.verify(solution),
        "sensitivity": fastlp.sensitivity(solution),
        "parametric": fastlp.parametric(problem, c=[1, 0]),
        "optimal_face": fastlp.optimal_face(solution),
        "tableau": fastlp.tableau(problem, solution.basis),
        "basic_solutions": enumeration,
        "basic_solutions[0]": enumeration[0],
        "trace": trace,
        "trace.steps[0]": trace.steps[0],
    }


NAMES = (
    "Basis BatchResult Conflict FormatError LinprogResult Pivot Problem Solution Solver Status "
    "TooLargeError basic_solutions bounding_box conflict dual linprog linprog_batch optimal_face parametric "
    "patch_scipy plot read sensitivity solve solve_batch standard_form tableau trace unpatch_scipy verify "
    "write"
)
SIGNATURES = {
    "basic_solutions": "(problem, *, max_bases=20000)",
    "bounding_box": "(problem, columns=None, *, cutoff=None, threads=None, progress=False, **options)",
    "conflict": "(subject, *, time_limit=None, feasibility_tolerance=1e-07, max_memory=4294967296.0)",
    "dual": "(problem)",
    "linprog": (
        "(c, A_ub=None, b_ub=None, A_eq=None, b_eq=None, bounds=(0, None), method='highs', "
        "callback=None, options=None, x0=None, integrality=None)"
    ),
    "linprog_batch": (
        "(c, A_ub=None, b_ub=None, A_eq=None, b_eq=None, bounds=(0, None), *, options=None, "
        "threads=None, executor=None, progress=False)"
    ),
    "optimal_face": "(solution)",
    "parametric": "(problem, *, c=None, b=None, interval=(0, 1), **options)",
    "patch_scipy": "()",
    "unpatch_scipy": "()",
    "plot": "(subject, kind='auto', *, ax=None)",
    "read": "(path, *, relax=False)",
    "sensitivity": "(solution)",
    "solve": (
        "(problem, *, rule='auto', start='auto', anticycling='auto', basis=None, max_iterations=None,"
        " time_limit=None, feasibility_tolerance=1e-07, optimality_tolerance=1e-07, seed=0, "
        "max_memory=4294967296.0, callback=None, threads=None, presolve=True, zero_tolerance=1e-13, "
        "cutoff=None, tiebreak=None)"
    ),
    "solve_batch": (
        "(problem, *, c=None, A=None, row_lower=None, row_upper=None, lower=None, upper=None, "
        "threads=None, executor=None, progress=False, cutoff=None, tiebreak=None, **options)"
    ),
    "standard_form": "(problem, form='equational')",
    "tableau": "(problem, basis)",
    "trace": "(problem, **options)",
    "verify": "(solution, exact=False, *, tolerance=None)",
    "write": "(problem, path, *, format=None)",
    "Problem": (
        "(c, A=None, row_lower=-inf, row_upper=inf, lower=0, upper=inf, *, maximize=False, "
        "offset=0.0, name='', row_names=None, column_names=None)"
    ),
    "Problem.from_linprog": "(c, A_ub=None, b_ub=None, A_eq=None, b_eq=None, bounds=(0, None))",
    "Basis": "(basic, at_upper=())",
    "Solver": "(problem, **options)",
    "Solver.update": (
        "(self, *, c=None, row_lower=None, row_upper=None, lower=None, upper=None, columns=None, rows=None, "
        "maximize=None, offset=None)"
    ),
    "Solver.set_entries": "(self, rows, columns, values)",
    "Solver.remove_rows": "(self, rows)",
    "Solver.remove_columns": "(self, columns)",
    "Solver.tableau_row": "(self, k)",
    "Solver.copy": "(self)",
    "Solver.add_rows": "(self, A, row_lower=-inf, row_upper=inf, *, names=None)",
    "Solver.add_columns": "(self, c, A=None, lower=0, upper=inf, *, names=None)",
    "Solver.solve": "(self, *, basis=None, cutoff=None, max_iterations=None, time_limit=None, tiebreak=None)",
    "Solver.solve_batch": (
        "(self, *, c=None, A=None, row_lower=None, row_upper=None, lower=None, upper=None, threads=None, "
        "executor=None, progress=False, cutoff=None, tiebreak=None, max_iterations=None, time_limit=None)"
    ),
}
ATTRIBUTES = {
    "Problem": "A c column_names from_linprog lower maximize name offset row_lower row_names row_upper upper",
    "Solution": (
        "activity basis bound certificate degenerate_pivots duals iterations message objective problem "
        "reduced_costs status x"
    ),
    "Basis": "at_upper",
    "Pivot": "basis degenerate entering iteration leaving objective phase x",
    "Solver": (
        "add_columns add_rows copy problem remove_columns remove_rows set_entries solve solve_batch "
        "tableau_row update"
    ),
    "LinprogResult": (
        "basis certificate con crossover_nit eqlin fun ineqlin lower message mip_dual_bound mip_gap "
        "mip_node_count nit slack status success upper x"
    ),
    "BatchResult": "basic duals fun iterations nit objective reduced_costs status success x",
    "standard_form": "problem recover",
    "conflict": "irreducible lower problem row_lower row_upper to_html to_latex to_text upper",
    "verify": (
        "certificate certificate_residual complementarity dual_residual duals faults gap margin "
        "objective ok primal_residual rounded_entries x"
    ),
    "sensitivity": "along c lower row_lower row_upper to_html to_latex to_text upper",
    "parametric": "breakpoints objective status to_html to_latex to_text x",
    "optimal_face": "degenerate dimension ray unique vertex",
    "tableau": (
        "basis coefficients constants feasible names nonbasic objective optimal reduced_costs to_html"
        " to_latex to_text x"
    ),
    "basic_solutions": "to_html to_latex to_text",
    "basic_solutions[0]": "adjacent bases feasible objective x",
    "trace": "solution steps to_html to_latex to_text",
    "trace.steps[0]": "basis degenerate entering iteration leaving objective phase x",
}


def test_the_names():
    assert public(fastlp) == NAMES
    assert sorted(fastlp.__all__) == NAMES.split()


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature(name):
    assert signature(attrgetter(name)(fastlp)) == SIGNATURES[name]


def test_the_attributes_of_every_result():
    assert {name: public(sample) for name, sample in samples().items()} == ATTRIBUTES


def test_the_status_codes():
    names = ["OPTIMAL", "LIMIT", "INFEASIBLE", "UNBOUNDED", "NUMERICAL", "CYCLING", "CUTOFF"]
    assert [(status.value, status.name) for status in fastlp.Status] == list(enumerate(names))


@pytest.mark.parametrize("name", fastlp.__all__)
def test_every_name_is_documented(name):
    assert len(getattr(fastlp, name).__doc__) > 40


@pytest.mark.parametrize("name", ["Problem", "Solution", "Basis", "LinprogResult", "Solver"])
def test_a_pickle_names_nothing_private(name):
    operations = pickletools.genops(pickle.dumps(samples()[name], protocol=3))
    modules = {argument.split()[0] for code, argument, _ in operations if code.name == "GLOBAL"}
    assert {module for module in modules if module.startswith("fastlp")} == {"fastlp"}


def test_the_stored_state_of_the_first_release_opens():
    problem, solution = fastlp.Problem(()), object.__new__(fastlp.Solution)
    limits = {"row_lower": [2], "row_upper": [np.inf], "lower": [0], "upper": [9]}
    labels = {"name": "a", "row_names": None, "column_names": ("x",)}
    entries = ((1, 1), [0], [0], [2.0])
    problem.__setstate__({"c": [3], "entries": entries, "maximize": False, "offset": 0.0, **limits, **labels})
    ending = {"status": fastlp.Status.OPTIMAL, "message": "Done.", "iterations": 1, "degenerate_pivots": 0}
    numbers = {"objective": 3.0, "x": [1], "activity": [2], "duals": [1.5], "reduced_costs": [0]}
    basis = fastlp.Basis([0])
    solution.__setstate__({"problem": problem, "basis": basis, "certificate": None, **ending, **numbers})
    assert fastlp.verify(solution, exact=True).objective == 3


def test_the_names_for_cvxpy():
    cp = pytest.importorskip("cvxpy")
    from fastlp import cvxpy

    compiled = cvxpy.compile(cp.Problem(cp.Minimize(cp.abs(cp.Variable()))), [])
    assert cvxpy.__all__ == ["CompiledProblem", "CompiledResult", "FastLP", "compile"]
    assert signature(cvxpy.compile) == "(problem, parameters, **options)"
    assert (signature(compiled), public(compiled), public(compiled())) == ("(*values)", "", "status value")


def test_the_names_for_optlang():
    pytest.importorskip("optlang")
    from fastlp import optlang

    assert optlang.__all__ == ["Configuration", "Constraint", "Model", "Objective", "Variable"]
    settings = "(problem=None, *, presolve='auto', verbosity=0, timeout=None, tolerances=None)"
    assert signature(optlang.Configuration) == settings
    assert public(optlang.Configuration().tolerances) == "feasibility integrality optimality"
