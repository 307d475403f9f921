"""The other tools. Each writes a model that it was handed through no file of ours, and solves a file.

Several bundle libraries that clash, so each is imported where it is used, in a process of its own.
"""

import re
import subprocess

import numpy as np


def columns(problem):
    return zip(
        problem.column_names, *(v.tolist() for v in (problem.c, problem.lower, problem.upper)), strict=True
    )


def rows(problem):
    """The name, the nonzeros and the bounds of each row that has a bound."""
    bounds = problem.row_lower.tolist(), problem.row_upper.tolist()
    for name, row, lower, upper in zip(problem.row_names, problem.A, *bounds, strict=True):
        if (lower, upper) != (-np.inf, np.inf):
            yield name, [(j, value) for j, value in enumerate(row.tolist()) if value], lower, upper


def dot(terms, x):
    return sum((value * x[j] for j, value in terms), 0 * x[0])


def objective(problem, x):
    return dot(enumerate(problem.c.tolist()), x) + problem.offset


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, errors="replace").stdout


def printed(pattern, output):
    found = re.search(pattern, output, re.S)
    assert found, output
    return float(found[1])


def write_gurobi(problem, path):
    import gurobipy

    model = gurobipy.Model()
    x = [model.addVar(lower, upper, name=name) for name, _, lower, upper in columns(problem)]
    for name, terms, lower, upper in rows(problem):
        if lower == -np.inf or upper == np.inf:
            model.addLConstr(dot(terms, x), *(("<", upper) if lower == -np.inf else (">", lower)), name)
        else:
            model.addRange(dot(terms, x), lower, upper, name)
    model.setObjective(objective(problem, x), -1 if problem.maximize else 1)
    model.write(str(path))


def solve_gurobi(path):
    import gurobipy

    model = gurobipy.read(str(path))
    model.optimize()
    return model.ObjVal


def write_cplex(problem, path):
    import cplex

    model = cplex.Cplex()
    for name, cost, lower, upper in columns(problem):
        model.variables.add([cost], [lower], [upper], names=[name])
    for name, terms, lower, upper in rows(problem):
        sense = "L" if lower == -np.inf else "G" if upper == np.inf else "E" if lower == upper else "R"
        row = [j for j, _ in terms], [value for _, value in terms]
        side, width = upper if sense == "L" else lower, upper - lower if sense == "R" else 0
        model.linear_constraints.add([row], sense, [side], [width], [name])
    model.objective.set_offset(problem.offset)
    model.objective.set_sense(-1 if problem.maximize else 1)
    model.write(str(path))


def solve_cplex(path):
    import cplex

    model = cplex.Cplex(str(path))
    model.solve()
    assert model.solution.get_status_string() == "optimal"
    return model.solution.get_objective_value()


def write_scip(problem, path):
    import pyscipopt

    model = pyscipopt.Model()
    x = [model.addVar(name, lb=lower, ub=upper) for name, _, lower, upper in columns(problem)]
    for name, terms, *bounds in rows(problem):
        sides = (None if np.isinf(bound) else bound for bound in bounds)
        model.addCons(pyscipopt.ExprCons(dot(terms, x), *sides), name)
    model.setObjective(objective(problem, x), "maximize" if problem.maximize else "minimize")
    model.writeProblem(str(path))


def solve_scip(path):
    import pyscipopt

    model = pyscipopt.Model()
    model.readProblem(str(path))
    model.optimize()
    assert model.getStatus() == "optimal"
    return model.getObjVal()


def write_ortools(problem, path):
    from ortools.linear_solver.python import model_builder

    model = model_builder.Model()
    x = [model.new_num_var(lower, upper, name) for name, _, lower, upper in columns(problem)]
    for name, terms, lower, upper in rows(problem):
        model.add_linear_constraint(dot(terms, x), lower, upper, name)
    (model.maximize if problem.maximize else model.minimize)(objective(problem, x))
    path.write_text(model.export_to_lp_string() if path.suffix == ".lp" else model.export_to_mps_string())


def solve_ortools(path):
    from ortools.linear_solver.python import model_builder

    model, solver = model_builder.Model(), model_builder.Solver("glop")
    assert model.import_from_mps_file(str(path))
    assert solver.solve(model).name == "OPTIMAL"
    return solver.objective_value


def write_mip(problem, path):
    import mip

    model = mip.Model(sense=mip.MAXIMIZE if problem.maximize else mip.MINIMIZE, solver_name="CBC")
    x = [model.add_var(name, lower, upper) for name, _, lower, upper in columns(problem)]
    for k, (name, terms, lower, upper) in enumerate(rows(problem)):
        if lower > -np.inf:
            model.add_constr(dot(terms, x) >= lower, name)
        if upper < np.inf:
            model.add_constr(dot(terms, x) <= upper, f"upper{k}")
    model.objective = objective(problem, x)
    model.write(str(path))
    for renamed in path.parent.glob(path.name + ".*"):  # it may add .mps.gz
        renamed.rename(path)


def solve_mip(path):
    import mip

    model = mip.Model(solver_name="CBC")
    model.read(str(path))
    assert model.optimize().name == "OPTIMAL"
    return model.objective_value


def solve_cbc(path):
    told = ["-max"] if "\nOBJSENSE" in path.read_text() else []  # as the file's warning says
    return printed(r"Optimal objective (\S+)", run("cbc", path, *told, "-solve"))


def write_glpk(problem, path):
    import swiglpk as glp

    def kind(lower, upper):
        kinds = [[glp.GLP_FR, glp.GLP_UP], [glp.GLP_LO, glp.GLP_FX if lower == upper else glp.GLP_DB]]
        return kinds[lower > -np.inf][upper < np.inf], lower, upper

    lp = glp.glp_create_prob()
    glp.glp_set_obj_dir(lp, glp.GLP_MAX if problem.maximize else glp.GLP_MIN)
    glp.glp_set_obj_coef(lp, 0, problem.offset)
    for name, cost, lower, upper in columns(problem):
        j = glp.glp_add_cols(lp, 1)
        glp.glp_set_col_name(lp, j, name)
        glp.glp_set_obj_coef(lp, j, cost)
        glp.glp_set_col_bnds(lp, j, *kind(lower, upper))
    for name, terms, lower, upper in rows(problem):
        i = glp.glp_add_rows(lp, 1)
        glp.glp_set_row_name(lp, i, name)
        glp.glp_set_row_bnds(lp, i, *kind(lower, upper))
        places, values = glp.intArray(len(terms) + 1), glp.doubleArray(len(terms) + 1)
        for k, (j, value) in enumerate(terms, 1):
            places[k], values[k] = j + 1, value
        glp.glp_set_mat_row(lp, i, len(terms), places, values)
    if path.suffix == ".lp":
        assert glp.glp_write_lp(lp, None, str(path)) == 0
    else:
        assert (
            glp.glp_write_mps(lp, glp.GLP_MPS_DECK if is_fixed(path) else glp.GLP_MPS_FILE, None, str(path))
            == 0
        )
    glp.glp_delete_prob(lp)


def solve_glpk(path):
    output = run("glpsol", "--lp" if path.suffix == ".lp" else "--freemps", path, "--output", "/dev/stdout")
    return printed(r"Status: +OPTIMAL\s+Objective: +\S+ = (\S+)", output)


def write_lp_solve(problem, path):
    """Through its own format, which takes few names, so the columns are numbered."""

    def spelled(terms):
        return " ".join(f"{value:+} x{j}" for j, value in terms) or "0 x0"

    costs = [(j, cost) for j, cost in enumerate(problem.c.tolist()) if cost]
    lines = [f"{'max' if problem.maximize else 'min'}: {spelled(costs)} {problem.offset:+}"]
    lines += [
        f"r{i}: {low} <= {spelled(terms)} <= {up}" for i, (_, terms, low, up) in enumerate(rows(problem))
    ]
    lines += [f"{low} <= x{j} <= {up}" for j, (_, _, low, up) in enumerate(columns(problem))]
    own = path.with_suffix(".txt")
    own.write_text(";\n".join([*lines, ""]).replace("inf", "1e30"))
    run("lp_solve", "-parse_only", own, "-wmps" if is_fixed(path) else "-wfmps", path)


def solve_lp_solve(path):
    return printed(r"Value of objective function: (\S+)", run("lp_solve", "-fmps", path))


def is_fixed(path):
    return path.stem == "fixed"


def write_highs(problem, path):
    import highspy

    model = highspy.Highs()
    x = [model.addVariable(lower, upper, cost, name=name) for name, cost, lower, upper in columns(problem)]
    for i, (name, terms, lower, upper) in enumerate(rows(problem)):
        model.addRow(lower, upper, len(terms), [x[j].index for j, _ in terms], [value for _, value in terms])
        model.passRowName(i, name)
    model.writeModel(str(path))


def write_pulp(problem, path):
    import pulp

    model = pulp.LpProblem("plan")
    x = [
        model.add_variable(name, *(None if np.isinf(bound) else bound for bound in bounds))
        for name, _, *bounds in columns(problem)
    ]
    model += objective(problem, x)
    for k, (name, terms, lower, upper) in enumerate(rows(problem)):
        if lower > -np.inf:
            model += dot(terms, x) >= lower, name
        if upper < np.inf:
            model += dot(terms, x) <= upper, f"upper{k}"
    model.writeLP(str(path))


def write_linopy(problem, path):
    """The names become coordinates, which it writes in parentheses."""
    import linopy
    import pandas as pd

    model, index = linopy.Model(), pd.Index(problem.column_names, name="column")
    x = model.add_variables(pd.Series(problem.lower, index), pd.Series(problem.upper, index), name="2030 out")
    for name, row, lower, upper in zip(
        problem.row_names, problem.A, problem.row_lower, problem.row_upper, strict=True
    ):
        for relation, side in ((">=", lower), ("<=", upper)):
            if np.isfinite(side):
                model.add_constraints((x * pd.Series(row, index)).sum(), relation, side, name=name + relation)
    model.add_objective((x * pd.Series(problem.c, index)).sum())
    model.to_file(path, explicit_coordinate_names=True, progress=False)
