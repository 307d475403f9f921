"""What other tools write, and what ours must look like for them. tests/exchange runs the tools themselves."""

import pytest

import fastlp
from tests.formats.support import bounds, inf, numbers, parse, refusal, row_limits, written

ROWS = "ROWS\n N cost\n L top\n G floor\nCOLUMNS\n x cost 3 top 1\n y cost -2 floor 1\n"
GLPK = "* Problem:\n* Class:      LP\n* Rows:       2\n* Format:     Free MPS\n*\nNAME\n"
LP_SOLVE = "*<meta creator='lp_solve v5.5'>\n*<meta rows=2>\n*<meta origsense='{}'>\n*\nNAME\n"


def mps(sections, opening=""):
    return parse(f"{opening}{ROWS}{sections}\nENDATA\n")


@pytest.mark.parametrize(
    ("line", "name", "expected"),
    [
        ("UP set z 8", "z", (0, 8)),
        ("FX z 8", "z", (8, 8)),
        ("FR set z", "z", (-inf, inf)),
        ("FR set 7", "7", (-inf, inf)),
        ("MI set z -1e30", "z", (-inf, inf)),
    ],
)
def test_a_column_may_appear_only_in_its_bound(line, name, expected):
    problem = mps(f"BOUNDS\n {line}")
    assert (problem.column_names, bounds(problem)[2]) == (("x", "y", name), expected)
    assert (problem.c[2], problem.A[:, 2].tolist()) == (0, [0, 0])


@pytest.mark.parametrize(
    ("sections", "first_set"),
    [
        ("RHS\n a top 4\n b top 9 floor 9", "RHS\n a top 4"),
        ("RHS\n a top 4\n b floor 9\n a floor 1", "RHS\n a top 4 floor 1"),
        ("RANGES\n a top 4\n b top 9 floor 9", "RANGES\n a top 4"),
        ("BOUNDS\n UP a x 4\n UP b x -9\n UP b y 9", "BOUNDS\n UP a x 4"),
        ("BOUNDS\n UP a x 4\n FR b x", "BOUNDS\n UP a x 4"),
    ],
)
def test_of_sets_that_clash_the_first_is_read(sections, first_set):
    with pytest.warns(UserWarning, match="line 10: .* second set, 'b'; the sets clash, so only 'a' is read"):
        assert numbers(mps(sections)) == numbers(mps(first_set))


@pytest.mark.parametrize(
    "sections", ["RHS\n a top 4\n b floor 9", "RANGES\n a top 4\n b floor 9", "BOUNDS\n UP a x 4\n LO b x 1"]
)
def test_other_sets_are_merged(sections):
    with pytest.warns(UserWarning, match="line 10: .* merged, but some readers take only 'a'"):
        assert numbers(mps(sections)) == numbers(mps(sections.replace(" b ", " a ")))


@pytest.mark.parametrize(
    ("opening", "maximize", "costs", "offset"),
    [
        ("", False, [3, -2], -7.5),
        ("* Problem: my own notes\n", False, [3, -2], -7.5),
        (GLPK, False, [3, -2], 7.5),
        (LP_SOLVE.format("MIN"), False, [3, -2], 7.5),
        (LP_SOLVE.format("MAX") + "OBJSENSE\n MAX\n", True, [3, -2], -7.5),
        (LP_SOLVE.format("MAX"), True, [-3, 2], -7.5),
    ],
)
def test_the_objective_is_what_its_writer_meant(opening, maximize, costs, offset):
    problem = mps("RHS\n set cost 7.5", opening)
    assert (problem.maximize, problem.c.tolist(), problem.offset) == (maximize, costs, offset)


def test_glpk_keeps_the_constant_in_a_comment():
    text = "Maximize\n obj: + x\n\\* constant term = {} *\\\n\nSubject To\n r: x <= 1\nEnd"
    assert parse(text.format("-7.5")).offset == -7.5
    assert "line 3: '7,5' has a decimal comma" in refusal(text.format("7,5"))


@pytest.mark.parametrize(
    "name",
    [
        *("x[-1]", "p[2024-01-01]", "p[08:00]", "flow[New-York,2]", "x[a b]", "x[1e+06]", "x[<=3]", "x[]"),
        *("x[a*b][-2]_c", "x[y[-1],2]", "end[-1]", "st[+]", "bin[-1]", "inf[1]", "free[1]"),
    ],
)
def test_a_name_runs_to_its_closing_bracket(name):
    problem = parse(
        f"Minimize\n {name} + 2 y\nSubject To\n {name}: 3 {name} - y >= 1\n {name} <= 5\n"
        f"Bounds\n {name} <= 2\n y >= 1\n {name} >= -1\nGenerals\n {name}\nEnd",
        relax=True,
    )
    assert (problem.column_names, problem.row_names) == ((name, "y"), (name, "r2"))
    assert (problem.c.tolist(), problem.A.tolist()) == ([1, 2], [[3, -1], [1, 0]])
    assert bounds(problem) == [(-1, 2), (1, inf)]


@pytest.mark.parametrize("relation", [" >= ", ">="])
def test_a_repeated_label_makes_two_rows(relation):
    problem = parse(f"min\nst\n need: a{relation}3\n need: b{relation}1\nend")
    assert (problem.row_names, row_limits(problem)) == (("need", "need"), [(3, inf), (1, inf)])


def test_free_after_an_upper_bound_keeps_it():
    text = "Minimize\nOBJROW: -x\nSubject To\nBounds\nx <= 4\n x Free\nEnd"
    assert bounds(parse("\\Problem name: \n\n" + text)) == [(-inf, 4)]  # as CBC opens a file
    with pytest.warns(UserWarning, match="line 6: column 'x' is called free after its upper bound"):
        assert bounds(parse(text)) == [(-inf, 4)]


@pytest.mark.parametrize(
    "text",
    [
        "/* Objective function */\nmin: +3 x +2 y;\n\n/* Constraints */\nc1: +x +y >= 2;\n",
        "// a plan\nmax: 3x + 2y;\nc1: x + y <= 4;\n",
        "max: 3 x1 2 x2;\nx1 + x2 <= 4;\nint x1;\n",
        "min: ;\nc1: x >= 1;\n",
    ],
)
def test_the_format_of_lp_solve_is_refused_by_name(text):
    assert "LP format of lp_solve, not CPLEX's; convert it with lp_solve -wfmps" in refusal(text)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_a_constant_is_written_as_a_fixed_column(format):
    problem = fastlp.Problem([2], [[1]], 1, lower=1, upper=1, offset=7.5, column_names=["constant"])
    text = written(problem, format)
    assert (numbers(parse(text)), parse(text).column_names) == (numbers(problem), ("constant",))
    to_others = parse("\n".join(line for line in text.splitlines() if line[0] not in "*\\"))
    assert (to_others.offset, to_others.c.tolist(), bounds(to_others)) == (0, [2, 7.5], [(1, 1), (1, 1)])


@pytest.mark.parametrize(
    ("old", "new", "names", "offset"),
    [
        (">= 1", "+ 4 z >= 1", ("x1", "z"), 7.5),
        (">= 1", "+ constant >= 1", ("x1", "constant"), 0),
        ("constant = 1", "constant <= 1", ("x1", "constant"), 0),
    ],
)
def test_an_edited_file_keeps_its_meaning(old, new, names, offset):
    problem = parse(written(fastlp.Problem([2], [[1]], 1, offset=7.5), "lp").replace(old, new))
    assert (problem.column_names, problem.offset, problem.A[0, 0]) == (names, offset, 1)
    assert problem.A[0, 1] == (4 if "z" in names else "+ constant" in new)


def test_names_that_cplex_cannot_read_are_replaced():
    problem = fastlp.Problem([1] * 6, column_names=["e", "e1", "E12", "eel", "a|b", "energy"])
    with pytest.warns(UserWarning, match="replaced"):
        assert parse(written(problem, "lp")).column_names == ("_e", "_e1", "_E12", "_eel", "a_b", "energy")
