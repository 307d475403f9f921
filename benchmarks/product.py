"""How fastlp runs each kind of workload. Each function gives a call that returns the objectives."""

from functools import partial

import numpy as np

import fastlp

ARRAYS = ("c", "A", "row_lower", "row_upper", "lower", "upper")


def linprog_arguments(problem):
    """The problem in SciPy's convention, without the arguments that a user would leave out."""
    A, equal = problem.A, problem.row_lower == problem.row_upper
    below, above = np.isfinite(problem.row_upper) & ~equal, np.isfinite(problem.row_lower) & ~equal
    arguments = {"c": problem.c}
    if below.any() or above.any():
        arguments["A_ub"] = np.vstack([A[below], -A[above]])
        arguments["b_ub"] = np.concatenate([problem.row_upper[below], -problem.row_lower[above]])
    if equal.any():
        arguments |= {"A_eq": A[equal], "b_eq": problem.row_upper[equal]}
    if problem.lower.any() or np.isfinite(problem.upper).any():
        arguments["bounds"] = np.column_stack([problem.lower, problem.upper])
    return arguments


def single(problems):
    calls = [partial(fastlp.linprog, **linprog_arguments(problem)) for problem in problems]
    return lambda: [call().fun for call in calls]


def sparse(problems):
    return lambda: [fastlp.solve(problem).objective for problem in problems]


def batch(problems, threads=1):
    stacks = {name: np.array([getattr(problem, name) for problem in problems]) for name in ARRAYS}
    return lambda: fastlp.solve_batch(problems[0], **stacks, threads=threads).objective


def shared_batch(problem, varying, values):
    return lambda: fastlp.solve_batch(problem, **{varying: values}, threads=1).objective


def warm(problem, varying, values):
    edits = [{varying: vector} for vector in values]

    def run():
        solver, objectives = fastlp.Solver(problem), []
        for edit in edits:
            solver.update(**edit)
            objectives.append(solver.solve().objective)
        return objectives

    return run


def prepare(workload, seed):
    if workload.varying:
        problem, values = workload.sweep(seed)
        return {"batch": shared_batch, "warm": warm}[workload.mode](problem, workload.varying, values)
    return {"single": single, "batch": batch}.get(workload.mode, sparse)(workload.problems(seed))
