import pytest

from tests.formats.support import bounds, inf, model, parse, refusal, row_limits

PLAIN = """\
NAME demo
ROWS
 N cost
 L top
 G floor
COLUMNS
 x cost 1 top 2
 y cost -3
 y floor 4
RHS
 set top 5 floor 6
ENDATA
"""


def before_end(lines):
    return PLAIN.replace("ENDATA", lines + "\nENDATA")


def test_a_plain_file():
    problem = parse(PLAIN)
    assert (problem.name, problem.maximize, problem.offset) == ("demo", False, 0)
    assert (problem.row_names, problem.column_names) == (("top", "floor"), ("x", "y"))
    assert (problem.c.tolist(), problem.A.tolist()) == ([1, -3], [[2, 0], [0, 4]])
    assert row_limits(problem) == [(-inf, 5), (6, inf)]
    assert bounds(problem) == [(0, inf), (0, inf)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" set top", " top"),
        (" set top 5 floor 6", " set top 5\n floor 6"),
        (" set top 5 floor 6", "RHS top 5 floor 6"),
        ("RHS\n", "RHS set\n"),
        ("top 5", "top 0.5D1"),
        ("top 2", "top +20d-1"),
        ("top 2", "top 2 $ a remark"),
        ("cost -3", "cost -3 *remark on it"),
        (" L top", " L top $ a remark"),
        ("RHS\n", "* a remark\n   * another one\n$ a third\nRHS\n"),
        ("COLUMNS\n", " N spare\nCOLUMNS\n x spare 9\n"),
        ("ENDATA", "RANGES\n set cost 3\nENDATA"),
        ("ENDATA", "ENDATA\nIMPORTANCES\nx 3"),
        ("\n ", "\n"),
        ("\n", "\n  "),
    ],
)
def test_another_spelling_of_the_same_model(old, new):
    assert old in PLAIN
    assert model(parse(PLAIN.replace(old, new))) == model(parse(PLAIN))


def test_name_and_right_sides_are_optional():
    problem = parse(PLAIN.replace("NAME demo\n", "").replace("RHS\n set top 5 floor 6\n", ""))
    assert (problem.name, row_limits(problem)) == ("", [(-inf, 0), (0, inf)])


@pytest.mark.parametrize(
    ("opening", "maximize"),
    [
        ("NAME demo\nOBJSENSE\n MAX", True),
        ("NAME demo\nOBJSENSE\nMAXIMIZE", True),
        ("NAME demo\nOBJSENSE MAXIMIZE", True),
        ("OBJSENSE\n MAX\nNAME demo", True),
        ("NAME demo\nOBJSENSE MIN", False),
        ("*SENSE:Maximize\nNAME demo", True),
        ("*SENSE:Minimize\nNAME demo", False),
        ("*SENSE:Maximize\nNAME demo\nOBJSENSE\n MIN", False),
    ],
)
def test_the_sense(opening, maximize):
    problem = parse(PLAIN.replace("NAME demo", opening))
    assert (problem.maximize, problem.c.tolist()) == (maximize, [1, -3])


@pytest.mark.parametrize(
    ("opening", "cost"),
    [
        ("*SENSE:Maximize", "3.000000000000e+00"),
        ("*SENSE:Maximize", "-3.000000000000e0"),
        ("OBJSENSE\n MAX", "3.000000000000e0"),
    ],
)
def test_pulp_4_negates_the_costs_under_its_sense_comment(opening, cost):
    problem = parse(f"{opening}\nNAME p\nROWS\n N OBJ\nCOLUMNS\n x OBJ {cost}\nENDATA\n")
    assert (problem.maximize, problem.c.tolist()) == (True, [3])


@pytest.mark.parametrize("header", ["OBJNAME other", "OBJNAME\n other"])
def test_objname_chooses_the_objective(header):
    text = PLAIN.replace("ROWS", header + "\nROWS").replace("COLUMNS", " N other\nCOLUMNS\n x other 7")
    assert parse(text).c.tolist() == [7, 0]


def test_the_objectives_right_side_is_minus_its_constant():
    assert parse(before_end(" set cost 2.5")).offset == -2.5
    assert model(parse(before_end(" set cost 0"))) == model(parse(PLAIN))


@pytest.mark.parametrize(
    ("kind", "width", "limits"),
    [
        ("L", "2", (3, 5)),
        ("L", "-2", (3, 5)),
        ("G", "2", (5, 7)),
        ("G", "-2", (5, 7)),
        ("E", "2", (5, 7)),
        ("E", "-2", (3, 5)),
        ("E", "0", (5, 5)),
        ("E", "1e30", (5, inf)),
        ("L", "Inf", (-inf, 5)),
    ],
)
@pytest.mark.parametrize("set_name", ["set", ""])
def test_ranges(kind, width, limits, set_name):
    text = before_end(f"RANGES\n {set_name} top {width}").replace(" L top", f" {kind} top")
    assert row_limits(parse(text))[0] == limits


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("UP set x 4", (0, 4)),
        ("LO set x -4", (-4, inf)),
        ("FX set x -4", (-4, -4)),
        ("FR set x", (-inf, inf)),
        ("FR set x 0", (-inf, inf)),
        ("UP set x 4;MI set x", (-inf, 4)),
        ("LO set x 4;PL set x", (4, inf)),
        ("LO set x 0;UP set x -4", (0, -4)),
        ("UP set x -4;LO set x -9", (-9, -4)),
        ("LO set x -1e30;UP set x 10E20", (-inf, inf)),
        ("LO set x -Inf;UP set x Infinity", (-inf, inf)),
        ("BV set x", (0, 1)),
        ("BV set x 1.0;UP set x 1", (0, 1)),
        ("LI set x 2;UI set x 8", (2, 8)),
    ],
)
@pytest.mark.parametrize("set_name", ["set", ""])
def test_bounds(lines, expected, set_name):
    text = before_end("BOUNDS\n " + lines.replace(";", "\n ").replace("set", set_name))
    assert bounds(parse(text, relax=True)) == [expected, (0, inf)]


def test_a_lone_negative_upper_bound_frees_the_lower_one():
    with pytest.warns(UserWarning, match="line 13: column 'x' has a negative upper bound") as caught:
        assert bounds(parse(before_end("BOUNDS\n UP set x -4")))[0] == (-inf, -4)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("bound", "expected"), [("", (0, 1)), (" LO b x 2", (2, inf)), (" UP b x 9", (0, 9))]
)
def test_marked_integers(bound, expected):
    text = before_end("BOUNDS\n" + bound).replace("COLUMNS", "COLUMNS\n m 'MARKER' 'INTORG'")
    text = text.replace(" y cost", " m 'MARKER' 'INTEND'\n y cost")
    assert bounds(parse(text, relax=True)) == [expected, (0, inf)]
    assert "line 8: column 'x' is integer" in refusal(text)


@pytest.mark.parametrize("name", ["RHS", "ENDATA", "OBJSENSE", "$y", "*y", "5"])
def test_names_that_look_like_something_else(name):
    problem = parse(before_end(f"BOUNDS\n UP set {name} 2").replace(" y ", f" {name} "))
    assert (problem.column_names, problem.upper[1], problem.A[1, 1]) == (("x", name), 2, 4)


FIXED = """\
NAME          TWO WORDS
ROWS
 N  THE COST
 L  ROW 1     $ a remark
  G ROW 2
COLUMNS
    COL A     THE COST           1.0   ROW 1              2.0           00000070
              ROW 2              3.0
    M 1       'MARKER'                 'INTORG'
    COL B     ROW 2              4.0   $ a remark
RHS
    RHS 1     ROW 1              5.0
              ROW 2              6.0
BOUNDS
 UP BND 1     COL A              7.0
 FR           COL B
ENDATA
"""


def test_fixed_format():
    problem = parse(FIXED, relax=True)
    assert (problem.row_names, problem.column_names) == (("ROW 1", "ROW 2"), ("COL A", "COL B"))
    assert (problem.name, problem.c.tolist(), problem.A.tolist()) == ("TWO WORDS", [1, 0], [[2, 0], [3, 4]])
    assert (row_limits(problem), bounds(problem)) == ([(-inf, 5), (6, inf)], [(0, 7), (-inf, inf)])


def test_an_error_in_fixed_format_cites_its_own_line():
    assert "line 13: row 'ROW 3' is not declared" in refusal(
        FIXED.replace("2              6", "3              6")
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" G floor", " G top", "line 5: row 'top' is declared twice"),
        (" G floor", " X floor", "line 5: a row's type must be"),
        (" G floor", " G", "line 5: "),
        ("y floor", "y wall", "line 9: row 'wall' is not declared"),
        ("y floor", "y cost", "line 9: row 'cost' appears twice in column 'y'"),
        ("y floor", "x floor", "line 9: column 'x' is declared twice"),
        ("floor 4", "floor", "line 9: expected a column"),
        ("floor 4", "floor 4,5", "line 9: '4,5' has a decimal comma"),
        ("floor 4", "floor nan", "line 9: expected a number, not 'nan'"),
        ("floor 4", "floor 1_0", "line 9: expected a number"),
        ("floor 4", "floor 1e999", "line 9: a coefficient must be finite"),
        ("floor 6", "top 6", "line 11: row 'top' appears twice in RHS"),
        ("floor 6", "cost inf", "line 11: a coefficient must be finite"),
        ("set top 5 floor 6", "set top", "line 11: expected a set"),
        ("ENDATA\n", "", "line 11: the file ends without ENDATA"),
        ("RHS", "SIDES", "line 10: 'SIDES' is neither an MPS section"),
        ("ROWS", "OBJSENSE UP\nROWS", "line 2: OBJSENSE must be MIN or MAX"),
        ("ROWS", "OBJNAME top\nROWS", "OBJNAME is 'top', but ROWS has no such N row"),
        ("ENDATA", "ENDATA\nROWS", "line 13: another section follows ENDATA"),
        ("ENDATA", "ENDATA\nNAME demo\nQUADOBJ", "line 14: section QUADOBJ"),
        ("RHS", " m 'MARKER' 'SOSORG'\nRHS", "line 10: special ordered sets"),
    ],
)
def test_refusals(old, new, message):
    assert message in refusal(PLAIN.replace(old, new))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("UP set x 1\n LO set 1", "line 14: expected a column after the set 'set'"),
        ("UP set x 1\n UP set x 1", "line 14: the UP bound of column 'x' is given twice"),
        ("FR set x\n UP set x 1", "line 14: the upper bound of column 'x' is given twice"),
        ("UP set x", "line 13: expected a number"),
        ("XX set x 1", "line 13: 'XX' is not a type of bound"),
        ("SC set x 1", "line 13: bound type SC: semi-continuous"),
        ("SI set x 1", "line 13: bound type SI: semi-integer"),
        ("BV set x", "line 13: column 'x' is integer"),
        ("UI set y 3", "line 13: column 'y' is integer"),
    ],
)
def test_refused_bounds(lines, message):
    assert message in refusal(before_end("BOUNDS\n " + lines))


@pytest.mark.parametrize(
    "header",
    [
        *("QUADOBJ", "QMATRIX", "QSECTION cost", "QCMATRIX top", "CSECTION cone 0.0 QUAD"),
        *("SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ"),
    ],
)
def test_what_is_not_linear_is_refused_by_name(header):
    assert f"line 12: section {header.split()[0]}: " in refusal(before_end(header + "\n x x 1"), relax=True)
