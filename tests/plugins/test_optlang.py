"""The optlang interface, with that of GLPK as the judge."""

import copy
import math
import pickle
import pickletools
from functools import partial

import numpy as np
import pytest

import fastlp

optlang = pytest.importorskip("optlang")
from optlang import glpk_interface  # noqa: E402
from optlang.exceptions import ContainerAlreadyContains  # noqa: E402
from swiglpk import glp_std_basis  # noqa: E402

import fastlp.optlang  # noqa: E402
from fastlp.optlang import Constraint, Model, Objective, Variable  # noqa: E402


def edit(model, rng, name):
    """One edit at random. Every variable has two bounds, and zero is feasible."""
    kinds, variables, constraints = model.interface, model.variables, model.constraints

    def some():
        return {variables[int(j)]: rng.normal() for j in rng.choice(len(variables), 3, replace=False)}

    def expression():
        return sum(value * variable for variable, value in some().items())

    def one(items):
        return items[int(rng.integers(len(items)))]

    kind = rng.integers(10) if len(variables) > 4 and len(constraints) > 2 else len(variables) > 4
    if kind == 0:
        model.add(kinds.Variable(name, lb=-rng.random(), ub=rng.random()))
    elif kind == 1:
        model.add(kinds.Constraint(expression(), lb=-rng.random() / 4, ub=rng.random() / 4, name=name))
    elif kind == 2:
        new = kinds.Variable(name, lb=-1, ub=rng.random())
        model.add(kinds.Constraint(expression() + new - rng.random(), ub=0, name=name))
    elif kind == 3:
        one(variables).set_bounds(-rng.random(), rng.random())
    elif kind == 4:
        one(constraints).ub = rng.random() if rng.random() < 0.8 else None
    elif kind == 5:
        one(constraints).set_linear_coefficients(some())
    elif kind == 6:
        model.objective.set_linear_coefficients(some())
    elif kind == 7:
        model.objective = kinds.Objective(expression(), direction=("min", "max")[rng.integers(2)])
    else:
        items = variables if kind == 8 else constraints
        model.remove([items[int(k)] for k in rng.choice(len(items), rng.integers(1, 3), replace=False)])


def coefficients(model):
    parts = model.objective, *model.constraints
    return [list(part.get_linear_coefficients(model.variables).values()) for part in parts]


@pytest.mark.parametrize("seed", range(8))
def test_any_sequence_of_edits(seed):
    ours, theirs = Model(), glpk_interface.Model(objective=glpk_interface.Objective(0))
    for step in range(80):
        for model in (ours, theirs):
            edit(model, np.random.default_rng([seed, step]), f"n{step}")
        if step % 3 != 2 or step < 8:
            continue
        theirs.update()
        glp_std_basis(theirs.problem)  # its last one may be singular after a removal
        assert ours.optimize() == theirs.optimize() == "optimal"
        assert ours.objective.value == pytest.approx(theirs.objective.value, abs=1e-9)
        assert (ours.variables.keys(), ours.constraints.keys()) == (
            theirs.variables.keys(),
            theirs.constraints.keys(),
        )
        (c, *A), x = coefficients(theirs), list(ours.primal_values.values())
        np.testing.assert_allclose(coefficients(ours), [c, *A], rtol=1e-14)
        A, duals = np.reshape(A, (-1, len(c))), list(ours.shadow_prices.values())
        np.testing.assert_allclose(list(ours.constraint_values.values()), A @ x, atol=1e-9)
        np.testing.assert_allclose(list(ours.reduced_costs.values()), c - duals @ A, atol=1e-9)
        if step % 20 == 0:
            ours = copy.deepcopy(ours) if seed % 2 else pickle.loads(pickle.dumps(ours))


def workshop(kinds=fastlp.optlang, direction="max"):
    """The optimum is x = 20, y = 60 and z = 0, with a gain of 1800."""
    x, y, z = (kinds.Variable(name, lb=0) for name in "xyz")
    rows = [
        kinds.Constraint(2 * x + y + z, ub=100, name="wood"),
        kinds.Constraint(-x - y, lb=-80, name="hours"),
    ]
    gain = (30 * x + 20 * y + 4 * z) * (1 if direction == "max" else -1)
    return kinds.Model(
        variables=[x, y, z], constraints=rows, objective=kinds.Objective(gain, direction=direction)
    )


@pytest.mark.parametrize("direction", ["max", "min"])
def test_values_and_signs_are_those_of_glpk(direction):
    ours, theirs = workshop(direction=direction), workshop(glpk_interface, direction)
    assert ours.optimize() == theirs.optimize()
    for name in ("primal_values", "reduced_costs", "constraint_values", "shadow_prices"):
        assert dict(getattr(ours, name)) == pytest.approx(dict(getattr(theirs, name)))


def test_the_last_answer_outlasts_edits():
    model = workshop()
    model.optimize()
    model.remove(["x", "wood"])
    model.add(Variable("w"))
    assert model.primal_values == pytest.approx({"y": 60, "z": 0, "w": math.nan}, nan_ok=True)
    assert (model.constraints.hours.dual, model.variables.z.dual, model.objective.value) == (-10, -6, 1800)


def test_there_are_no_numbers_without_an_optimum():
    model = workshop()
    model.optimize()
    model.variables.y.lb = 81
    assert model.optimize() == model.status == "infeasible"
    assert np.isnan([model.objective.value, model.constraints.wood.dual, *model.primal_values.values()]).all()


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))]
)
def test_a_copy_is_solved_warm_and_independent(duplicate):
    model = workshop()
    model.optimize()
    twin = duplicate(model)
    assert (twin.status, twin.objective.value, twin.variables.x.primal) == ("optimal", 1800, 20)
    assert twin.problem.solve().iterations == 0
    twin.constraints.wood.ub = 110
    twin.optimize()
    model.optimize()
    assert (twin.objective.value, model.objective.value) == (1900, 1800)


def test_a_pickle_names_nothing_private():
    model = workshop()
    model.optimize()
    operations = pickletools.genops(pickle.dumps(model, protocol=3))
    modules = {name.split()[0] for code, name, _ in operations if code.name == "GLOBAL"}
    assert {name for name in modules if name.startswith("fastlp")} == {"fastlp", "fastlp.optlang"}


def test_clones_to_and_from_another_solver_keep_the_settings():
    theirs = workshop(glpk_interface)
    theirs.configuration.timeout, theirs.configuration.tolerances.integrality = 9, 1e-8
    ours = Model.clone(theirs)
    for model in (ours, glpk_interface.Model.clone(ours), glpk_interface.Model.clone(ours, use_lp=False)):
        model.optimize()
        assert model.objective.value == pytest.approx(1800)
        assert (model.configuration.timeout, model.configuration.tolerances.integrality) == (9, 1e-8)


def test_a_tolerance_applies_from_the_next_solve():
    x, y = Variable("x", lb=0), Variable("y", lb=0)
    model = Model(constraints=[Constraint(x + y, lb=1), Constraint(x + 1.0001 * y, ub=0.99999)])
    for tolerance, status in ((1e-7, "infeasible"), (1e-4, "optimal"), (1e-9, "infeasible")):
        model.configuration.tolerances.feasibility = tolerance
        assert model.optimize() == status


def test_bad_settings_are_refused_at_once():
    configuration = Model().configuration
    for name, value in {"timeout": -1, "verbosity": 4, "presolve": "on"}.items():
        with pytest.raises(ValueError, match=f"{name} must be"):
            setattr(configuration, name, value)
    with pytest.raises(ValueError, match="the feasibility tolerance must be between"):
        configuration.tolerances.feasibility = 0


@pytest.mark.parametrize("verbosity", range(4))
def test_verbosity(verbosity, capsys):
    model = workshop()
    model.configuration.verbosity = verbosity
    model.optimize()
    assert ("optimal" in capsys.readouterr().out) == (verbosity >= 2)


def test_a_constant_that_stays_in_a_constraint_counts():
    x = Variable("x")
    row = Constraint(x + 3, ub=10, sloppy=True)
    model = Model(constraints=[row], objective=Objective(x))
    model.optimize()
    assert (x.primal, row.primal, row.ub) == (7, 10, 10)
    row -= 1
    twin = copy.copy(model)
    twin.constraints[0].ub = 20
    twin.optimize()
    assert twin.variables.x.primal == 18


def test_an_integer_model_is_refused_until_it_is_continuous():
    model = workshop()
    model.variables.y.type = "binary"
    with pytest.raises(ValueError, match="only linear programs, and the variable y is binary"):
        model.optimize()
    model.variables.y.type = "continuous"
    model.optimize()
    assert model.variables.y.primal == 1


@pytest.mark.parametrize("kind", [Objective, partial(Constraint, ub=1)])
def test_an_expression_must_be_linear(kind):
    x, y = Variable("x"), Variable("y")
    for expression in (x**2, x * y, x * (y + 1), 1 / x):
        with pytest.raises(ValueError, match=r"only linear programs, and .* is not linear"):
            kind(expression)
    assert kind(x * (y + 2) - x * y).is_Linear
    with pytest.raises(TypeError, match="g is another solver's variable"):
        kind(x + glpk_interface.Variable("g"))


def test_a_refused_edit_leaves_the_model_usable():
    model = workshop()
    x, wood = model.variables.x, model.constraints.wood
    for twin in (Variable("x"), Constraint(x, ub=0, name="wood")):
        model.add(twin)
        with pytest.raises(ContainerAlreadyContains, match=f"named {twin.name}"):
            model.update()
    with pytest.raises(ValueError, match="already has a variable named y"):
        x.name = "y"
    with pytest.raises(ValueError, match="already has a constraint named hours"):
        wood.name = "hours"
    with pytest.raises(ValueError, match="the coefficient of x is nan"):
        wood.set_linear_coefficients({model.variables.y: 9, x: math.nan})
    with pytest.raises(LookupError, match="the variable w is not in the model"):
        model.objective.set_linear_coefficients({Variable("w"): 1})
    with pytest.raises(ValueError, match="not linear"):
        wood *= x
    x.ub = math.nan
    with pytest.raises(ValueError, match="the bounds of x"):
        model.optimize()
    x.ub = None
    model.optimize()
    assert model.objective.value == 1800


def test_a_model_of_a_problem_has_its_names():
    problem = fastlp.Problem([3, 2], [[1, 1]], row_upper=4, maximize=True, offset=1, column_names=["a", "b"])
    model = Model(problem=problem)
    model.optimize()
    assert (dict(model.primal_values), dict(model.shadow_prices)) == ({"a": 4, "b": 0}, {"r1": 3})
    assert model.objective.value == 13
    assert "r1: 1.0*a + 1.0*b <= 4.0" in str(model).replace("_", "")
