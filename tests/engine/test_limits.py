"""Stopping a solve, refusing one, and what solves cost in memory."""

import itertools
import threading
import tracemalloc

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, TooLargeError, _kernel, linprog, linprog_batch, solve, solve_batch
from fastlp._engine import api, cores, phase_one, plans, run
from fastlp._engine.api import solve_watched
from fastlp._engine.driver import tableau_for
from fastlp._model.arrays import Triplets
from fastlp._model.options import STARTS
from tests.engine import families
from tests.engine.oracle import bits
from tests.engine.processes import plain_linux_only, posix_only, run_python


@pytest.mark.parametrize("start", STARTS)
def test_the_iteration_limit_is_exact_and_the_basis_goes_on(start):
    problem = families.dense(np.random.default_rng(0), 9, 9)
    whole = solve(problem, start=start)
    for limit in range(whole.iterations):
        cut = solve(problem, start=start, max_iterations=limit)
        assert (cut.status, cut.iterations, cut.x) == (Status.LIMIT, limit, None)
        assert solve(problem, basis=cut.basis).objective == pytest.approx(whole.objective)
    assert solve(problem, start=start, max_iterations=whole.iterations).status is Status.OPTIMAL


@pytest.mark.parametrize(
    ("problem", "rule"),
    [(families.dense(np.random.default_rng(0), 900, 900), "auto"), (families.klee_minty(28, 2), "dantzig")],
)
def test_the_clock_is_read_during_a_solve(problem, rule, monkeypatch):
    clock = itertools.count().__next__
    for module in (api, run):
        monkeypatch.setattr(module, "monotonic", clock)
    solution = solve(problem, rule=rule, time_limit=2.5)
    assert (solution.status, solution.message) == (Status.LIMIT, "The time limit was reached.")
    assert solution.iterations > 0


def test_a_solver_goes_on_from_a_limit_without_building_anew(monkeypatch):
    problem = families.dense(np.random.default_rng(0), 40, 40)
    monkeypatch.setattr(run, "monotonic", itertools.count().__next__)  # each solve gets one turn
    solver, whole = Solver(problem, time_limit=1e-5), Solver(problem).solve()
    parts = [solver.solve()]
    while parts[-1].status is Status.LIMIT and len(parts) < 200:
        parts.append(solver.solve())
    assert len(parts) > 5
    assert (sum(part.iterations for part in parts), parts[-1].objective) == (
        whole.iterations,
        whole.objective,
    )


def test_an_edit_after_a_limit_is_taken_up():
    problem = families.dense(np.random.default_rng(0), 9, 9)
    solver = Solver(problem, max_iterations=3)
    assert solver.solve().status is Status.LIMIT
    solver.update(c=2 * problem.c)
    assert [solver.solve() for _ in range(20)][-1].objective == pytest.approx(2 * solve(problem).objective)


def test_no_time_means_no_pivots():
    solution = solve(families.klee_minty(5), time_limit=0)
    assert (solution.status, solution.iterations) == (Status.LIMIT, 0)
    assert linprog_batch(-np.ones((3, 1)), [[1]], [1], options={"time_limit": 0}).status.tolist() == [1] * 3


def uneven(density):
    """A problem with so many cells that it is scaled in bands. Few of its rows bind."""
    rng = np.random.default_rng(0)
    A = rng.random((1100, 2000)) * (rng.random((1100, 2000)) < density) * 10.0 ** rng.uniform(-3, 3, 2000)
    return Problem(-rng.random(2000), A, row_upper=A.sum(axis=1) * rng.uniform(0.995, 9, 1100), upper=1)


@pytest.mark.parametrize("density", [0.49, 1])
def test_scaling_can_be_interrupted_and_changes_no_bit(density):
    problem = uneven(density)
    tableau, settings = tableau_for(problem), plans.Rules(effort_limit=0).compiled()
    stop, interruptions = tableau.begin(plans.COLD, settings), 0
    while tableau.remaining == plans.COLD:
        assert stop == _kernel.SPENT
        stop, interruptions = tableau.run(plans.COLD, settings), interruptions + 1
    assert interruptions > 6
    assert tableau.run(tableau.remaining, plans.Rules(effort_limit=np.inf).compiled()) == _kernel.OPTIMAL
    assert tableau.report(0)[4].tobytes() == solve(problem)._report[4].tobytes()


def test_a_solver_stopped_while_reading_goes_on(monkeypatch):
    problem = uneven(1)
    solver = Solver(problem, time_limit=1e-9)
    assert solver.solve().status is Status.LIMIT
    assert solver._tableau.remaining[0] == _kernel.PRESOLVE
    solver.add_rows(np.ones(2000))
    monkeypatch.setattr(run, "monotonic", lambda: 0)
    assert solver.solve().objective == pytest.approx(solve(problem).objective)


def test_a_nan_found_after_an_interruption_is_still_named(monkeypatch):
    A = np.ones((1100, 2000))
    A[-1, -1] = np.nan
    monkeypatch.setattr(run, "monotonic", lambda: 0)
    with pytest.raises(ValueError, match=r"A_ub\[1099, 1999\] is nan"):
        linprog(A[0], A, A[:, 0], options={"time_limit": 1e-9})


def test_the_clock_is_read_while_artificial_columns_are_added(monkeypatch):
    problem, bands = Problem(np.ones(1100), np.ones((1100, 1100)), row_lower=1), []
    columns_of = phase_one._columns_of
    monkeypatch.setattr(phase_one, "_columns_of", lambda *given: bands.append(0) or columns_of(*given))
    for module in (api, run):
        monkeypatch.setattr(module, "monotonic", lambda: len(bands))
    assert solve(problem, start="artificial", time_limit=1).status is Status.LIMIT
    assert len(bands) == 1


def test_the_kernel_hands_back_after_a_bounded_amount_of_work():
    beats = [0]
    solve_watched(families.dense(np.random.default_rng(0), 800, 800), lambda count, _: beats.append(count))
    assert len(beats) > 3
    assert np.diff(beats).max() * 800 * 600 < 5e8


@posix_only
@pytest.mark.parametrize(
    "call",
    [
        "fastlp.solve(cube, rule='dantzig')",
        "fastlp.solve_batch(cube, c=[cube.c] * 99, rule='dantzig', threads=3)",
    ],
)
def test_ctrl_c_stops_what_would_run_for_hours(call):
    assert (
        run_python(f"""
        import os, signal, threading
        from fastlp._engine import cores
        from tests.engine.families import klee_minty
        cube = klee_minty(33, 2)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        made, make = [], cores.Thread
        cores.Thread = lambda target: made.append(make(target)) or made[-1]
        timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        try:
            {call}
        except KeyboardInterrupt:
            timer.join()
            print(threading.active_count() + sum(not thread.join(0) for thread in made))
    """)
        == "1"
    )


def test_a_huge_sparse_problem_is_refused_before_its_tableau_is_allocated():
    size = 100_000
    rows, ones = np.repeat(np.arange(size), 3), np.ones(size)
    matrix = Triplets((size, size), rows, (rows + np.tile([0, 1, 3], size)) % size, np.ones(3 * size))
    problem = Problem(-ones, matrix, row_upper=1)
    tracemalloc.start()
    for call, arguments in [
        *((call, [problem]) for call in (solve, lambda p: Solver(p).solve(), solve_batch)),
        *((call, [-ones, matrix, ones]) for call in (linprog, linprog_batch)),
    ]:
        with pytest.raises(TooLargeError, match=r"needs 74\.51 GiB.*sparse solver"):
            call(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * size


def test_max_memory_is_the_users_to_set():
    A, ones = 1 + np.eye(5), np.ones(5)
    with pytest.raises(TooLargeError, match="needs 200 bytes"):
        solve(Problem(-ones, A, row_upper=1), max_memory=199)
    with pytest.raises(TooLargeError):
        linprog(-ones, A, ones, options={"max_memory": 199})
    assert solve(Problem(-ones, A, row_upper=1), max_memory=200).status is Status.OPTIMAL


def test_a_solve_needs_little_more_than_its_tableau():
    problem = families.dense(np.random.default_rng(0), 700, 700)
    tracemalloc.start()
    solve(problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert problem.A.nbytes < peak < 1.5 * problem.A.nbytes


@plain_linux_only
def test_a_failed_allocation_is_a_memory_error():
    assert (
        run_python("""
        import resource
        A, ones, linprog = np.zeros((6000, 6000)), np.ones(6000), fastlp.linprog
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 10**8, used + 10**8))
        try:
            linprog(ones, A, ones, options={"presolve": False})
        except MemoryError:
            print(linprog([-1], [[1]], [1]).fun)
    """)
        == "-1.0"
    )


@plain_linux_only
def test_a_million_solves_do_not_grow_the_process():
    growth = run_python("""
        import resource
        A, c = np.array([[1.0, -1], [-1, 1]]), np.array([-1.0, 1])
        solver = fastlp.Solver(fastlp.Problem(c, A, row_upper=1))

        def rounds(count):
            for step in range(count):
                for _ in range(47):
                    fastlp.linprog(c, A, A[0] + 2)
                    solver.update(c=c)
                    solver.solve()
                assert fastlp.linprog(c, A, A[0] - 2).status == 2
                assert fastlp.linprog(c - 2, A, A[0] + 2).status == 3
                assert fastlp.solve(solver.problem, max_iterations=0).status == 1
                assert fastlp.linprog(c, A, A[0] + 2).slack is not None
                for bad in (A * np.nan, "text"):
                    try:
                        fastlp.linprog(c, bad, A[0])
                    except (TypeError, ValueError):
                        pass
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

        before = rounds(200)
        print(rounds(10_000) - before)
    """)
    assert int(growth) < 256  # KiB


def test_eight_threads_get_the_serial_results():
    rng = np.random.default_rng(0)
    lots = [[families.dense(rng, *rng.integers(5, 170, 2)) for _ in range(8)] for _ in range(8)]
    found = {}
    threads = [
        threading.Thread(target=lambda i=i: found.update({i: [bits(solve(p)) for p in lots[i]]}))
        for i in range(8)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == {i: [bits(solve(p)) for p in lots[i]] for i in range(8)}


def test_the_second_thread_is_the_users_choice_and_changes_no_bit(monkeypatch):
    problem, started = families.dense(np.random.default_rng(0), 650, 650), []
    make = cores.Thread
    monkeypatch.setattr(cores, "Thread", lambda target: started.append(make(target)) or started[-1])
    alone = solve(problem, threads=1)
    assert not started
    helped = solve(problem, threads=2)
    assert started
    assert all(thread.join(0) for thread in started)
    assert bits(helped) == bits(alone)
