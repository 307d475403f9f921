"""An optlang model, whose LP lives in a `Solver`."""

from __future__ import annotations

import io
import math
from typing import TYPE_CHECKING, Any

from optlang import interface
from optlang.exceptions import ContainerAlreadyContains

from fastlp._engine.solver import Solver
from fastlp._model.problem import Problem, column_labels, replaced, row_labels
from fastlp._model.solution import Status
from fastlp._optlang.answer import BY_COLUMN, BY_ROW, Answer
from fastlp._optlang.configuration import Configuration
from fastlp._optlang.expressions import Constraint, Objective
from fastlp._optlang.queued import QueuedSolver
from fastlp._optlang.variable import Variable

if TYPE_CHECKING:
    from collections.abc import Iterable

# No limit but that of time can be set, and the automatic method does not cycle.
_STATUSES = {
    Status.OPTIMAL: interface.OPTIMAL,
    Status.INFEASIBLE: interface.INFEASIBLE,
    Status.UNBOUNDED: interface.UNBOUNDED,
    Status.LIMIT: interface.TIME_LIMIT,
}


class Model(interface.Model):  # type: ignore[misc]
    """optlang's model. Each solve goes on from the last, and so does that of a copy.

    It takes optlang's arguments. ``problem`` may be a `fastlp.Problem`, or a `fastlp.Solver` whose problem
    is taken. The first solve after a change of a tolerance or of ``presolve`` starts afresh.

    Examples
    --------
    >>> x, y = Variable("x", lb=0), Variable("y", lb=0)
    >>> model = Model(constraints=[Constraint(x + y, ub=4)], objective=Objective(3 * x + 2 * y))
    >>> model.optimize(), model.objective.value, x.primal
    ('optimal', 12.0, 4.0)
    """

    __module__ = "fastlp.optlang"

    name: str | None

    def _initialize_problem(self) -> None:
        self._hold(Solver(Problem(())), Configuration())

    def _initialize_model_from_problem(self, problem: object) -> None:
        problem = problem.problem if isinstance(problem, Solver) else problem
        if not isinstance(problem, Problem):
            raise TypeError(f"problem must be a fastlp.Problem or Solver, not {type(problem).__name__}")
        self._hold(Solver(replaced(problem, row_names=None, column_names=None)), Configuration())
        columns = zip(column_labels(problem), *_optional(problem.lower, problem.upper), strict=True)
        rows = zip(row_labels(problem), *_optional(problem.row_lower, problem.row_upper), strict=True)
        self._label(columns, ((*row, 0.0) for row in rows))
        self._objective.direction = "max" if problem.maximize else "min"
        self.name = self.name or problem.name or None

    def _hold(self, solver: Solver, configuration: Configuration) -> None:
        """`configuration` is that with which the solver was made."""
        self._lp = QueuedSolver(solver, configuration._options())
        self._answer: Answer | None = None
        self._integers: set[Variable] = set()
        self._objective: Objective
        self._objective._terms = self._objective._expression = None

    def _label(self, columns: Iterable[tuple[Any, ...]], rows: Iterable[tuple[Any, ...]]) -> None:
        """Make the variables and constraints of an LP that the solver already has."""
        self._enlist([Variable(*column) for column in columns])
        for name, lower, upper, constant in rows:
            constraint = Constraint(0, lb=lower, ub=upper, name=name, sloppy=True)
            self._constraints.append(constraint)
            constraint._problem, constraint._constant = self, constant
            constraint._terms = constraint._expression = None

    @property
    def problem(self) -> Solver:
        """The solver that holds the LP, as it stands now. Read it, but make edits through the model."""
        self.update()
        return self._lp.solver(self._objective.direction == "max", self.configuration._options())

    @property
    def objective(self) -> Objective:
        """The objective. Setting one adds its variables to the model."""
        return self._objective

    @objective.setter
    def objective(self, value: Objective) -> None:
        if not isinstance(value, Objective):
            raise TypeError(f"the objective must be a fastlp.optlang.Objective, not {type(value)}")
        self.update()
        if value is self._objective:
            return
        if value.problem is not None:  # the other model keeps its own
            value = Objective.clone(value, model=self)
        self._adopt(value._present_terms().coefficients)
        self._objective._leave()
        self._lp.clear_costs()
        self._objective = value
        value._enter(self)

    @property
    def is_integer(self) -> bool:
        """Whether a variable is integer or binary, in which case the model cannot be solved."""
        self.update()
        return bool(self._integers)

    def optimize(self) -> str:
        """Solve the model as it now stands.

        Returns
        -------
        str
            ``"optimal"``, ``"infeasible"``, ``"unbounded"``, ``"time_limit"``, or ``"numeric"`` if no answer
            passed its check.

        Raises
        ------
        ValueError
            If a variable is integer or binary, or a bound is NaN.
        """
        if self.is_integer:  # not optlang's SolverError, which cobrapy's deletions would turn into NaN
            first = min(self._integers, key=self._column_of)
            raise ValueError(
                f"fastlp solves only linear programs, and the variable {first.name} is {first.type}. "
                "Choose a solver for mixed-integer programs, such as GLPK."
            )
        configuration = self.configuration
        maximize = self._objective.direction == "max"
        try:
            solution = self._lp.solve(maximize, configuration._options(), configuration.timeout)
        except ValueError:
            for each in (*self._variables, *self._constraints):  # the solver knows no names
                if any(bound is not None and math.isnan(bound) for bound in (each.lb, each.ub)):
                    raise ValueError(f"the bounds of {each.name} hold NaN; write None for no bound") from None
            raise
        if configuration._prints():
            print(f"fastlp: {solution.message} Iterations: {solution.iterations}.")
        self._answer = Answer(solution)
        status: str = _STATUSES.get(solution.status, interface.NUMERIC)
        self._status = status
        return status

    def to_lp(self) -> str:
        """The model in the CPLEX LP format."""
        from fastlp._formats.files import write  # most programs never do

        if self.is_integer:
            raise ValueError("fastlp writes only linear programs, and this model has integer variables")
        names = {"row_names": tuple(self.constraints.keys()), "column_names": tuple(self.variables.keys())}
        text = io.StringIO()
        write(replaced(self.problem.problem, name=str(self.name or ""), **names), text, format="lp")
        return text.getvalue()

    @classmethod
    def from_lp(cls, lp_problem: str) -> Model:
        """The model that this text in the CPLEX LP format describes."""
        from fastlp._formats.files import read

        return cls(problem=read(io.StringIO(lp_problem)))

    def __str__(self) -> str:
        parts = self.objective, "subject to", *self.constraints, "with", *self.variables
        return "\n".join(map(str, parts))

    # What optlang's update() calls. Each takes its edits off optlang's lists first, so that one which is
    # refused does not come up again in every later call.

    def _add_variables(self, variables: list[Variable]) -> None:
        variables = _taken(variables)
        _require_new_names("variable", variables, self._variables)
        self._enlist(variables)
        self._lp.add(columns=len(variables))
        for variable in variables:
            self._pass_on_bounds(variable)

    def _add_constraints(self, constraints: list[Constraint], sloppy: bool = False) -> None:
        constraints = _taken(constraints)
        _require_new_names("constraint", constraints, self._constraints)
        for constraint in constraints:
            if constraint.problem is not None:
                raise ValueError(f"{constraint.name} is in another model; Constraint.clone makes a copy")
        self._adopt({key: None for each in constraints for key in each._present_terms().coefficients})
        self._constraints.extend(constraints)
        self._lp.add(rows=len(constraints))
        for constraint in constraints:
            constraint._enter(self)

    def _set_variable_bounds_on_problem(self, var_lb: list[Any], var_ub: list[Any]) -> None:
        for variable, _ in var_lb + var_ub:
            if variable.problem is self:
                self._pass_on_bounds(variable)

    def _remove_variables(self, variables: list[Variable]) -> None:
        columns = sorted({self._column_of(variable) for variable in _taken(variables)})
        self._lp.remove_columns(columns)
        for variable in _without(self._variables, columns):
            del self._variables_to_constraints_mapping[variable.name]
            self._integers.discard(variable)
            variable.problem = None
        self._objective._expression = None
        if self._answer is not None:
            self._answer.remove(BY_COLUMN, columns)

    def _remove_constraints(self, constraints: list[Constraint]) -> None:
        rows = sorted({self._row_of(constraint) for constraint in _taken(constraints)})
        for row in rows:
            self._constraints[row]._leave()
        self._lp.remove_rows(rows)
        _without(self._constraints, rows)
        if self._answer is not None:
            self._answer.remove(BY_ROW, rows)

    def _get_primal_values(self) -> list[Any]:
        return self._of_all("x", len(self.variables))

    def _get_reduced_costs(self) -> list[Any]:
        return self._of_all("reduced_costs", len(self.variables))

    def _get_shadow_prices(self) -> list[Any]:
        return self._of_all("duals", len(self.constraints))

    def _get_variables_names(self) -> list[str]:
        return [variable._name for variable in self.variables.itervalues()]

    # What the variables, the constraints and the objective call.

    def _column_of(self, variable: Variable) -> int:
        try:
            return self._variables._indices[variable._name]  # type: ignore[no-any-return]
        except KeyError:
            raise LookupError(f"the variable {variable.name} is not in the model") from None

    def _row_of(self, constraint: Constraint) -> int:
        try:
            return self._constraints._indices[constraint.name]  # type: ignore[no-any-return]
        except KeyError:
            raise LookupError(f"the constraint {constraint.name} is not in the model") from None

    def _by_variable(self, values: dict[int, float]) -> dict[Variable, float]:
        return {self._variables[column]: value for column, value in values.items()}

    def _adopt(self, variables: Iterable[Variable]) -> None:
        """Add those of an expression's variables that the model lacks."""
        missing = [
            each for each in variables if each.problem is not self or not self._variables.has_key(each.name)
        ]
        if missing:
            self._add_variables(sorted(missing, key=lambda variable: variable.name))

    def _enlist(self, variables: list[Variable]) -> None:
        super()._add_variables(variables)
        self._integers.update(variable for variable in variables if variable.type != "continuous")

    def _retyped(self, variable: Variable) -> None:
        (self._integers.discard if variable.type == "continuous" else self._integers.add)(variable)
        self._pass_on_bounds(variable)  # a binary variable gets new ones

    def _pass_on_bounds(self, variable: Variable) -> None:
        self._lp.set_bounds(self._column_of(variable), variable._lb, variable._ub)

    def _of_variable(self, field: str, variable: Variable) -> float | None:
        return None if self._answer is None else self._answer.one(field, self._column_of(variable))

    def _of_constraint(self, field: str, constraint: Constraint) -> float | None:
        return None if self._answer is None else self._answer.one(field, self._row_of(constraint))

    def _of_all(self, field: str, size: int) -> list[Any]:
        return [None] * size if self._answer is None else self._answer.all(field, size)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "solver": self.problem,
            "variables": [(each.name, each.lb, each.ub, each.type) for each in self.variables],
            "constraints": [(each.name, each.lb, each.ub, each._constant) for each in self.constraints],
            "objective": (self._objective.name, self._objective.direction),
            "configuration": self.configuration.__getstate__(),
            "status": self.status,
            "answer": None if self._answer is None else self._answer.state(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        interface.Model.__init__(self, name=state["name"])
        self.configuration = Configuration(self, **state["configuration"])
        self._hold(state["solver"], self.configuration)
        self._label(state["variables"], state["constraints"])
        self._objective.name, self._objective.direction = state["objective"]
        self._status = state["status"]
        self._answer = None if state["answer"] is None else Answer.from_state(state["answer"])

    def __copy__(self) -> Model:
        state, twin = self.__getstate__(), object.__new__(type(self))
        twin.__setstate__(state | {"solver": state["solver"].copy()})
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Model:
        return self.__copy__()


def _optional(lower: Any, upper: Any) -> list[list[float | None]]:
    """optlang writes None for no bound."""
    return [[None if math.isinf(bound) else bound for bound in side.tolist()] for side in (lower, upper)]


def _taken(items: list[Any]) -> list[Any]:
    """Empties the list, and gives each of its items once."""
    taken = list({id(item): item for item in items}.values())
    items.clear()
    return taken


def _require_new_names(kind: str, items: list[Any], container: Any) -> None:
    names = set()
    for item in items:
        if item.name in names or container.has_key(item.name):
            raise ContainerAlreadyContains(f"the model already has a {kind} named {item.name}")
        names.add(item.name)


def _without(container: Any, indices: list[int]) -> list[Any]:
    """Remove the items at these rising indices, and give them."""
    removed = [container[index] for index in indices]
    if sum(len(container) - index for index in indices) <= len(container):
        for index in reversed(indices):
            del container[index]  # each deletion renumbers the items after it
    else:
        gone = set(indices)
        kept = [item for index, item in enumerate(container) if index not in gone]
        container.clear()
        container.extend(kept)
    return removed
