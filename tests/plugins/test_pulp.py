"""The PuLP solver, on whichever of PuLP 3 and 4 is installed."""

import numpy as np
import pytest

import fastlp

pulp = pytest.importorskip("pulp")
from fastlp.pulp import FastLP  # noqa: E402

PULP_4 = hasattr(pulp, "LpSolveStatus")


def variable(model, *arguments, **keywords):
    return getattr(model, "add_variable", pulp.LpVariable)(*arguments, **keywords)


def rows(model):
    return list(model.constraints() if callable(model.constraints) else model.constraints.values())


def status(model, **options):
    result = model.solve(FastLP(msg=False, **options))
    if not PULP_4:
        assert result == model.status
        return result
    assert result.has_solution == (result.status == 1)
    return result.status


def workshop(sense=pulp.LpMaximize, **kind):
    """Its optimum is x = 2, y = 3, z = 1, w = 0, where no basic variable is at a limit."""
    model = pulp.LpProblem("workshop", sense)
    x, y = variable(model, "x", 0, **kind), variable(model, "y", None, 3)
    z, w = variable(model, "z"), variable(model, "w", 0)
    model += -sense * (3 * x + 5 * y - z - 2 * w + 10)
    model += x + y + w <= 5, "hours"
    model += x - z == 1
    model += x + 2 * y >= 2, "least"
    model += x <= 9
    return model, (x, y, z, w)


@pytest.mark.parametrize("sense", [pulp.LpMaximize, pulp.LpMinimize])
def test_values_and_prices(sense):
    model, variables = workshop(sense)
    assert status(model) == 1
    assert pulp.value(model.objective) == pytest.approx(-sense * 30)
    assert [each.varValue for each in variables] == pytest.approx([2, 3, 1, 0])
    assert [-sense * each.dj for each in variables] == pytest.approx([0, 3, 0, -4])
    assert [-sense * row.pi for row in rows(model)] == pytest.approx([2, 1, 0, 0])
    assert [row.slack for row in rows(model)] == pytest.approx([0, 0, -6, 7])


def random_model(seed):
    rng = np.random.default_rng(seed)
    model = pulp.LpProblem("random", (pulp.LpMinimize, pulp.LpMaximize)[seed % 2])
    variables = [variable(model, f"x{j}", -1 - j, 2 + j) for j in range(8)]
    model += pulp.lpDot(rng.normal(size=8).tolist(), variables)
    for sense in (-1, -1, -1, 0, 1, 1, 1):
        left = pulp.lpDot(rng.normal(size=8).tolist(), variables)
        model += {-1: left <= 4 * rng.random(), 0: left == 0.1, 1: left >= -4 * rng.random()}[sense]
    return model, variables


@pytest.mark.filterwarnings("ignore:.*PULP_CBC_CMD:DeprecationWarning")
@pytest.mark.parametrize("seed", range(6))
def test_signs_are_those_of_cbc(seed):
    cbc = getattr(pulp, "PULP_CBC_CMD", pulp.COIN_CMD)(msg=False)
    if not cbc.available():
        pytest.skip("CBC is not installed")
    if PULP_4 and random_model(seed)[0].sense == pulp.LpMaximize:
        pytest.skip("PuLP 4 gives CBC the negated objective, and passes on that one's duals")

    def answer(solver):
        model, variables = random_model(seed)
        model.solve(solver)
        return [(each.varValue, each.dj) for each in variables] + [(row.slack, row.pi) for row in rows(model)]

    np.testing.assert_allclose(answer(FastLP(msg=False)), answer(cbc), rtol=1e-5, atol=1e-5)


def test_an_infeasible_edit_clears_the_values():
    model, (x, y, _, _) = workshop()
    assert status(model) == 1
    model += x + y >= 6
    assert status(model) == -1
    assert x.varValue is None


def test_unbounded():
    model = pulp.LpProblem("ray", pulp.LpMaximize)
    model += 2 * variable(model, "x", 0)
    assert status(model) == -2


@pytest.mark.parametrize(("option", "detailed"), [("max_iterations", -8), ("timeLimit", -4)])
def test_limits(option, detailed):
    assert status(random_model(0)[0], **{option: 0}) == (detailed if PULP_4 else 0)


def test_a_model_without_an_objective():
    model = pulp.LpProblem("feasibility")
    x = variable(model, "x", 0)
    model += 2 * x == 3
    assert status(model) == 1
    assert x.varValue == 1.5


def test_an_empty_model():
    assert status(pulp.LpProblem("empty")) == 1


def test_a_constraint_without_variables():
    model, _ = workshop()
    model += pulp.lpSum([]) >= 1
    assert status(model) == -1


@pytest.mark.parametrize(("cat", "relaxed"), [("Integer", 2), ("Binary", 1)])
def test_integers_are_refused_unless_relaxed(cat, relaxed):
    model, (x, _, _, _) = workshop(cat=cat)
    with pytest.raises(pulp.PulpSolverError, match=r"integer variables.*mip=False"):
        status(model)
    assert status(model, mip=False) == 1
    assert x.varValue == pytest.approx(relaxed)


def test_sos_constraints_are_refused():
    model, (x, y, _, _) = workshop()
    if PULP_4:
        model.add_sos_group(pulp._rustcore.SosKind.Sos1, "either", {x: 1, y: 2})
    else:
        model.sos1["either"] = {x: 1, y: 2}
    with pytest.raises(pulp.PulpSolverError, match="SOS"):
        status(model)


def test_two_variables_of_one_name_are_refused():
    def solve_twins():
        model = pulp.LpProblem("twins")
        model += variable(model, "x", 0) + variable(model, "x", 1)
        status(model)

    with pytest.raises(pulp.PulpError, match="x"):
        solve_twins()


def test_resolve_sees_an_edit():
    model, (_, y, _, _) = workshop()
    status(model)
    y.upBound = 4
    model.resolve()
    assert pulp.value(model.objective) == pytest.approx(33)


def test_a_second_solve_goes_on_from_the_last_basis():
    model, (x, y, z, w) = workshop()
    assert status(model) == 1
    y.upBound = 3.5
    model += x + 7 * z <= 100
    model.setObjective(4 * x + 5 * y - z - 2 * w - variable(model, "a", 0))
    assert status(model, max_iterations=0) == 1
    assert [each.varValue for each in (x, y, z, w)] == pytest.approx([1.5, 3.5, 0.5, 0])


def edit(model, variables, seed):
    """One edit at random, after which the model is still bounded and feasible."""
    rng = np.random.default_rng(seed)
    some = [variables[j] for j in rng.choice(len(variables), 4, replace=False)]
    left, row = pulp.lpDot(rng.normal(size=4).tolist(), some), rows(model)[-1]
    kind = rng.integers(7)
    if kind == 0:
        variables.append(variable(model, f"a{seed[-1]}", -1, 1))
        model += left + variables[-1] <= 1 + rng.random()
    elif kind == 1:
        model += left >= -1 - rng.random(), f"row{seed[-1]}"
    elif kind == 2:
        some[0].upBound = 1 + rng.random()
    elif kind == 3:
        model.setObjective(left + rng.random())
    elif kind == 4:
        model.sense = -model.sense
    elif kind == 5:
        row.addInPlace(0.1 * left)
    elif not PULP_4:  # which cannot remove a constraint
        del model.constraints[list(model.constraints)[-2]]


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pulp", "ignore:.*dict mapping:DeprecationWarning")
@pytest.mark.parametrize("seed", range(4))
def test_a_solve_after_any_edits_agrees_with_a_first_solve(seed):
    def answer(model):
        assert status(model) == 1
        return pulp.value(model.objective), [row.pi for row in rows(model)]

    model, variables = random_model(seed)
    for step in range(15):
        answer(model)
        edit(model, variables, [seed, step])
        fresh, its_variables = random_model(seed)
        for earlier in range(step + 1):
            edit(fresh, its_variables, [seed, earlier])
        np.testing.assert_allclose(np.hstack(answer(model)), np.hstack(answer(fresh)), atol=1e-9)


def test_an_integer_variable_that_is_not_used_is_passed_over():
    model, _ = workshop()
    variable(model, "spare", 0, cat="Integer")
    assert status(model) == 1


def test_options_are_checked_at_once():
    with pytest.raises(TypeError, match="unknown option 'gapRel'"):
        FastLP(gapRel=0.1)
    with pytest.raises(ValueError, match="rule must be"):
        FastLP(rule="best")
    with pytest.raises(TypeError, match="as keywords"):
        FastLP(options=["presolve on"])


def test_options_reach_the_solve():
    with pytest.raises(fastlp.TooLargeError):
        status(workshop()[0], max_memory=8)


def test_a_copy_keeps_the_options():
    solver = FastLP(mip=False, timeLimit=3, rule="bland")
    assert solver.available()
    assert solver.copy().toDict() == solver.toDict()
    if PULP_4:
        assert pulp.getSolverFromDict(solver.toDict()).toDict() == solver.toDict()


@pytest.mark.parametrize("msg", [True, False])
def test_msg(msg, capsys):
    workshop()[0].solve(FastLP(msg=msg))
    assert ("optimal" in capsys.readouterr().out) == msg


def test_the_conflict_is_in_the_models_names(capsys):
    model, (x, y, _, _) = workshop()
    model += x + y >= 6, "order"
    model.solve(FastLP())
    assert "FastLP().conflict(model)" in capsys.readouterr().out
    found = FastLP(timeLimit=60, rule="bland").conflict(model)
    assert str(found).splitlines()[2:] == ["order:  x + y >= 6", "bound:  w >= 0"]
    assert [rows(model)[i].name for i in (*found.row_upper, *found.row_lower)] == ["hours", "order"]
    with pytest.raises(ValueError, match="infeasible"):
        FastLP().ray(model)


def test_the_conflict_of_an_unsolved_model_without_an_objective():
    model = pulp.LpProblem("bare")
    model += variable(model, "x", 0, cat="Integer") <= -1
    with pytest.raises(pulp.PulpSolverError, match="integer"):
        FastLP().conflict(model)
    assert repr(FastLP(mip=False).conflict(model)) == "<Conflict: 1 row and 1 bound>"


def test_the_ray_names_the_variables_that_move():
    model = pulp.LpProblem("open", pulp.LpMaximize)
    x, y, z = (variable(model, name, 0) for name in "xyz")
    model += x + z
    model += 2 * x == y
    model += z <= 1
    ray = FastLP().ray(model)
    assert ray == {"x": ray["x"], "y": 2 * ray["x"]}
    assert ray["x"] > 0
    with pytest.raises(ValueError, match="is feasible"):
        FastLP().conflict(model)
