"""optlang's own abstract test cases, from the installed package.

Those that solve an integer model are skipped, and the class for quadratic models is left out. The cases read
the core model of E. coli from a file that optlang's wheels lack, so it is made from cobrapy's.
"""

import copy
import json
import pickle
import unittest

import numpy as np
import pytest

import fastlp

pytest.importorskip("cobra")
from optlang import glpk_interface
from optlang.tests import abstract_test_cases as cases

import fastlp.optlang
from fastlp.optlang import Constraint, Model, Objective, Variable
from tests.plugins.organisms import organism

GROWTH, BIOMASS = 0.8739215069684, "R_Biomass_Ecoli_core_w_GAM"
integer = unittest.skip("it solves an integer model")


@pytest.fixture(scope="module", autouse=True)
def core_model(tmp_path_factory):
    """With the names and the order that the cases expect, and written by optlang's GLPK interface."""
    textbook, model = organism("textbook"), glpk_interface.Model()
    names = {"PGK": "R_PGK", "Biomass_Ecoli_core": BIOMASS}
    names |= {each.id: f"R_{each.id}" for each in textbook.reactions if each.id not in names}
    fluxes = {key: glpk_interface.Variable(name) for key, name in names.items()}
    for reaction in textbook.reactions:
        fluxes[reaction.id].set_bounds(*reaction.bounds)
    model.add(fluxes.values())
    for metabolite in textbook.metabolites:
        made = sum(each.metabolites[metabolite] * fluxes[each.id] for each in metabolite.reactions)
        model.add(glpk_interface.Constraint(made, lb=0, ub=0, name=f"M_{metabolite.id}".replace("__", "_")))
    model.objective = glpk_interface.Objective(fluxes["Biomass_Ecoli_core"])
    path = tmp_path_factory.mktemp("optlang") / "model.json"
    path.write_text(json.dumps(model.to_json()))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cases, "TESTMODELPATH", str(path))
        yield


def core():
    with open(cases.TESTMODELPATH) as file:
        return Model.from_json(json.load(file))


def held(model):
    """The LP as the solver has it."""
    return model.problem.problem


class TestVariable(cases.AbstractVariableTestCase):
    interface = fastlp.optlang

    def test_magic(self):
        self.model.objective = Objective(-(self.var * 6 - self.var) / 2 + 1)
        assert (held(self.model).c.tolist(), held(self.model).offset) == ([-2.5], 1)

    def test_get_primal(self):
        model = core()
        assert self.var.primal is model.variables[BIOMASS].primal is None
        model.optimize()
        assert model.variables[BIOMASS].primal == pytest.approx(GROWTH)

    def test_changing_variable_names_is_reflected_in_the_solver(self):
        model = core()
        model.variables[BIOMASS].name = "growth"
        assert "+ growth" in model.to_lp()
        model.optimize()
        assert model.primal_values["growth"] == model.variables.growth.primal == pytest.approx(GROWTH)


class TestConstraint(cases.AbstractConstraintTestCase):
    interface = fastlp.optlang

    def test_get_primal(self):
        twice = Constraint(2 * self.model.variables[BIOMASS], ub=9)
        self.model.add(twice)
        assert twice.primal is None
        self.model.optimize()
        assert twice.primal == pytest.approx(2 * GROWTH)


class TestObjective(cases.AbstractObjectiveTestCase):
    interface = fastlp.optlang

    def setUp(self):
        self.model = core()

    def test_change_direction(self):
        for direction, value in (("min", 0), ("max", GROWTH)):
            self.model.objective.direction = direction
            assert held(self.model).maximize == (direction == "max")
            self.model.optimize()
            assert self.model.objective.value == pytest.approx(value)


class TestModel(cases.AbstractModelTestCase):
    interface = fastlp.optlang

    test_optimize_milp = integer(cases.AbstractModelTestCase.test_optimize_milp)
    test_binary_variables = integer(cases.AbstractModelTestCase.test_binary_variables)
    test_integer_variable_dual = integer(cases.AbstractModelTestCase.test_integer_variable_dual)
    test_integer_constraint_dual = integer(cases.AbstractModelTestCase.test_integer_constraint_dual)
    test_integer_batch_duals = integer(cases.AbstractModelTestCase.test_integer_batch_duals)
    test_implicitly_convert_milp_to_lp = integer(
        cases.AbstractModelTestCase.test_implicitly_convert_milp_to_lp
    )

    @pytest.mark.filterwarnings("ignore:Cloning with LP formats")
    def test_clone_model_with_lp(self):
        super().test_clone_model_with_lp()

    def assert_grows(self, model):
        assert model.optimize() == "optimal"
        assert model.objective.value == pytest.approx(GROWTH)

    def test_pickle_ability(self):
        twin = pickle.loads(pickle.dumps(self.model))
        self.assert_grows(twin)
        assert twin.variables.keys() == self.model.variables.keys()
        np.testing.assert_array_equal(held(twin).A, held(self.model).A)

    def test_config_gets_copied_too(self):
        self.model.configuration.timeout, self.model.configuration.tolerances.optimality = 7, 1e-9
        for twin in (copy.copy(self.model), pickle.loads(pickle.dumps(self.model)), Model.clone(self.model)):
            assert (twin.configuration.timeout, twin.configuration.tolerances.optimality) == (7, 1e-9)
            assert twin.configuration.problem is twin

    def test_init_from_existing_problem(self):
        for problem in (self.model.problem, held(self.model)):
            twin = Model(problem=problem)
            self.assert_grows(twin)
            assert [(x.lb, x.ub) for x in twin.variables] == [(x.lb, x.ub) for x in self.model.variables]

    def test_add_non_cplex_conform_variable(self):
        self.model.add(Variable("3[a]+b:*", lb=-2))
        assert (
            pickle.loads(pickle.dumps(self.model)).variables["3[a]+b:*"].lb
            == held(self.model).lower[-1]
            == -2
        )

    def test_change_of_constraint_is_reflected_in_low_level_solver(self):
        x, y = self.model.variables[:2]
        row = Constraint(2 * x - y, ub=5)
        self.model.add(row)
        self.model.update()
        row += 3 * Variable("new") + y
        row *= 2
        assert held(self.model).A[-1, [0, 1, -1]].tolist() == [4, 0, 6]

    def test_constraint_set_problem_to_None_caches_the_latest_expression_from_solver_instance(self):
        x, y = self.model.variables[:2]
        row = Constraint(2 * x, ub=5)
        self.model.add(row)
        self.model.update()
        row.set_linear_coefficients({y: 7})
        self.model.remove(row)
        self.model.update()
        assert (row.problem, row.expression) == (None, 2.0 * x + 7.0 * y)

    def test_change_of_objective_is_reflected_in_low_level_solver(self):
        self.model.objective = Objective(4 * self.model.variables[2] - 1, direction="min")
        problem = held(self.model)
        assert (problem.c.nonzero()[0].tolist(), problem.c[2], problem.offset, problem.maximize) == (
            [2],
            4,
            -1,
            False,
        )

    def test_change_variable_bounds(self):
        self.model.variables[0].lb, self.model.variables[3].ub = -42, None
        assert (held(self.model).lower[0], held(self.model).upper[3]) == (-42, np.inf)

    def test_change_constraint_bounds(self):
        self.model.constraints[0].lb, self.model.constraints[3].ub = None, 42
        assert (held(self.model).row_lower[0], held(self.model).row_upper[3]) == (-np.inf, 42)

    def test_iadd_objective(self):
        self.model.objective += 2 * self.model.variables[0]
        self.model.objective -= 3 * self.model.variables[2]
        assert held(self.model).c[:4].tolist() == [2, 1, -3, 0]

    def test_imul_objective(self):
        self.model.objective *= 6
        self.model.objective /= 2
        assert held(self.model).c[:3].tolist() == [0, 3, 0]

    def test_set_copied_objective(self):
        saved = copy.copy(self.model.objective)
        self.model.objective = Objective(self.model.variables[0], direction="min")
        self.model.objective = saved
        self.assert_grows(self.model)

    def test_timeout(self):
        self.model.configuration.timeout = 0
        assert self.model.optimize() == "time_limit"
        self.model.configuration.timeout = None
        self.assert_grows(self.model)

    def test_set_linear_coefficients_objective(self):
        self.model.objective.set_linear_coefficients({self.model.variables[2]: 5})
        assert held(self.model).c[:3].tolist() == [0, 1, 5]

    def test_set_linear_coefficients_constraint(self):
        self.model.constraints[4].set_linear_coefficients({self.model.variables[2]: 5})
        assert held(self.model).A[4, 2] == 5


class TestConfiguration(cases.AbstractConfigurationTestCase):
    interface = fastlp.optlang
