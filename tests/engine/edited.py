"""A Solver, and the same LP in plain arrays that every edit is also made on."""

import numpy as np

from fastlp import Problem, Solver, solve
from fastlp._model.arrays import entries_of
from tests.engine.families import INF
from tests.engine.oracle import assert_answer

BY_ROW, BY_COLUMN = ("row_lower", "row_upper"), ("c", "lower", "upper")


class Twin:
    """Its edits keep an optimum's point feasible more often than not."""

    def __init__(self, rng, problem, solver=Solver, **options):
        self.rng, self.solver = rng, solver(problem, **options)
        self.lp = {name: np.array(getattr(problem, name)) for name in ("A", *BY_ROW, *BY_COLUMN)}
        self.lp |= {"maximize": problem.maximize, "offset": problem.offset}
        self.first = {name: self.lp[name].copy() for name in BY_ROW + BY_COLUMN}
        point = solve(problem).x
        self.point = np.zeros(len(problem.c)) if point is None else point

    def some(self, axis, most=3):
        size = self.lp["A"].shape[axis]
        return self.rng.choice(size, min(size, self.rng.integers(1, most + 1)), replace=False)

    def numbers(self, *shape):
        density = min(0.7, 8 / max(*shape, 1))
        return self.rng.integers(-4, 5, shape) * (self.rng.random(shape) < density) * 1.0

    def around(self, centre):
        below, above = self.rng.choice([0, 1, 3, INF], (2, len(centre)))
        return np.round(centre) - below, np.round(centre) + above

    def assign(self, axis, index, **values):
        for name, value in values.items():
            self.lp[name][index] = value
        self.solver.update(**{("rows", "columns")[axis]: index}, **values)

    def scale_costs(self):
        self.assign(1, slice(None), c=self.lp["c"] * self.rng.choice([0.5, 1, 2], len(self.point)))

    def costs(self):
        j = self.some(1)
        self.assign(1, j, c=self.rng.integers(-3, 4, len(j)))

    def tighten(self):
        j = self.some(1)
        cut = np.clip(
            np.round(self.point[j]) + self.rng.integers(-1, 2), self.lp["lower"][j], self.lp["upper"][j]
        )
        self.assign(1, j, **{("lower", "upper")[self.rng.integers(2)]: cut})

    def bounds(self):
        j = self.some(1)
        self.assign(1, j, **dict(zip(BY_COLUMN[1:], self.around(self.point[j]), strict=True)))

    def shift_sides(self):
        i = self.some(0, 8)
        by = self.rng.integers(-2, 3, len(i)) / 4
        self.assign(0, i, **{name: self.lp[name][i] + by for name in BY_ROW})

    def sides(self):
        i = self.some(0)
        self.assign(0, i, **dict(zip(BY_ROW, self.around(self.lp["A"][i] @ self.point), strict=True)))

    def go_back(self):
        if len(self.first["c"]) == len(self.point) and len(self.first["row_lower"]) == len(self.lp["A"]):
            self.lp |= {name: vector.copy() for name, vector in self.first.items()}
            self.solver.update(**self.first)

    def sense(self):
        changes = {"maximize": not self.lp["maximize"], "offset": self.rng.normal(), "c": -self.lp["c"]}
        self.lp |= changes
        self.solver.update(**changes)

    def entries(self):
        i, j = self.some(0), self.some(1)
        i, j = i[: len(j)], j[: len(i)]
        self.lp["A"][i, j] = self.rng.integers(-2, 3, len(i))
        self.solver.set_entries(i, j, self.lp["A"][i, j])

    def append(self, axis, block, **values):
        self.lp["A"] = np.concatenate([self.lp["A"], block], axis)
        self.lp |= {name: np.r_[self.lp[name], value] for name, value in values.items()}
        given = entries_of(block) if self.rng.random() < 0.5 else block
        (self.solver.add_rows, self.solver.add_columns)[axis](A=given, **values)

    def new_rows(self):
        rows = self.numbers(self.rng.integers(1, 4), len(self.point))
        lower, upper = self.around(rows @ self.point)
        self.append(0, rows, row_lower=lower - 0.5, row_upper=upper + 0.5)

    def new_columns(self):
        count = self.rng.integers(1, 4)
        columns = self.numbers(len(self.lp["A"]), count)
        self.point = np.r_[self.point, np.zeros(count)]
        self.append(
            1, columns, c=self.rng.integers(-3, 4, count), lower=np.zeros(count), upper=np.ones(count)
        )

    def remove(self, axis):
        index = self.some(axis)
        self.lp["A"] = np.delete(self.lp["A"], index, axis)
        self.lp |= {name: np.delete(self.lp[name], index) for name in (BY_ROW, BY_COLUMN)[axis]}
        self.point = np.delete(self.point, index if axis else [])
        (self.solver.remove_rows, self.solver.remove_columns)[axis](index)

    def fewer_rows(self):
        self.remove(0)

    def fewer_columns(self):
        self.remove(1)

    def edit(self, kinds):
        kinds[self.rng.integers(len(kinds))](self)

    def check(self, **keywords):
        """Solve, and return the solution once it agrees with a cold solve of the plain arrays."""
        solution, cold = self.solver.solve(**keywords), solve(Problem(**self.lp), presolve=False)
        for name, value in self.lp.items():
            np.testing.assert_array_equal(getattr(solution.problem, name), value)
        assert_answer(solution, (cold.status, cold.objective))
        assert len(solution.basis) == len(self.lp["A"])
        self.point = self.point if cold.objective is None else solution.x
        return solution


MILD = (Twin.scale_costs, Twin.tighten, Twin.shift_sides, Twin.go_back)
OF_VECTORS = (*MILD, Twin.costs, Twin.bounds, Twin.sides, Twin.sense)
OF_MATRIX = (Twin.entries, Twin.new_rows, Twin.new_columns, Twin.fewer_rows, Twin.fewer_columns)
