import pytest

from tests.formats.support import bounds, inf, model, parse, refusal, row_limits

PLAIN = """\
Maximize
 profit: 2 x - y
Subject To
 top: x + 20 y <= 4
 floor: -3 x + y >= -5
Bounds
 x <= 6
End
"""


def test_a_plain_file():
    problem = parse(PLAIN)
    assert (problem.maximize, problem.row_names, problem.column_names) == (True, ("top", "floor"), ("x", "y"))
    assert (problem.c.tolist(), problem.A.tolist()) == ([2, -1], [[1, 20], [-3, 1]])
    assert (row_limits(problem), bounds(problem)) == ([(-inf, 4), (-5, inf)], [(0, 6), (0, inf)])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("Maximize", word) for word in ("max", "MAXIMUM", "Maximise", "max:")),
        *(("Subject To", word) for word in ("st", "S.T.", "st.", "such that", "subject  to:")),
        *(("<= 4", f"{relation} 4") for relation in ("<", "=<", "≤")),
        *((">= -5", f"{relation}-5") for relation in (">", "=>", "≥")),
        *(("x + 20 y", terms) for terms in ("x+20y", "x+2e1y", "1 x + 20 * y", "x - -20 y", "x\n+\n20\ny")),
        ("x + 20 y", "x + 15 y + 5 y"),
        ("x + 20 y <= 4", "x + 3 + 20 y <= 7"),
        ("x + 20 y <= 4", "-inf <= x + 20 y <= 4"),
        ("x + 20 y <= 4", "x + 20 y\n<=\n+ 4 \\ a remark <= 3"),
        ("top:", "top :\n"),
        ("profit:", ""),
        ("Bounds", "bound"),
        ("End", "bin\ngen\nsemi\nsos\nend\n\\* eof *\\"),
        ("\n", " "),
    ],
)
def test_another_spelling_of_the_same_model(old, new):
    assert old in PLAIN
    assert model(parse(PLAIN.replace(old, new))) == model(parse(PLAIN))


@pytest.mark.parametrize(
    ("objective", "costs", "offset"),
    [("2 x + 7", [2, 0], 7), ("7 - x - 2", [-1, 0], 5), ("-7", [0, 0], -7), ("", [0, 0], 0)],
)
def test_constants_and_empty_objectives(objective, costs, offset):
    problem = parse(PLAIN.replace("2 x - y", objective))
    assert (problem.c.tolist(), problem.offset) == (costs, offset)


@pytest.mark.parametrize(
    ("row", "entries", "limits"),
    [
        ("1 <= x + y <= 4", [1, 1], (1, 4)),
        ("4 >= 2 x + 1 >= -1", [2, 0], (-2, 3)),
        ("y = 3", [0, 1], (3, 3)),
        ("y == 3", [0, 1], (3, 3)),
        ("y >= -1e30", [0, 1], (-inf, inf)),
        (">= 3", [0, 0], (3, inf)),
        ("0 >= -3", [0, 0], (-3, inf)),
        ("x - x <= 1", [0, 0], (-inf, 1)),
    ],
)
def test_rows(row, entries, limits):
    problem = parse(PLAIN.replace("x + 20 y <= 4", row))
    assert (problem.A[0].tolist(), row_limits(problem)[0]) == (entries, limits)


def test_rows_without_labels_get_unused_names():
    assert parse(PLAIN.replace("top:", "").replace("floor", "r1")).row_names == ("r1_2", "r1")


def test_only_the_same_terms_complete_a_range():
    text = "min\nst\n a: x >= 1\n a~upper: x <= 2\n b: x >= 3\n b~upper: 2 x <= 4\nend"
    assert row_limits(parse(text)) == [(1, 2), (3, inf), (-inf, 4)]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("-1 <= x <= 2", (-1, 2)),
        ("2 >= x >= -1", (-1, 2)),
        ("-1 <= x", (-1, inf)),
        ("x >= -1", (-1, inf)),
        ("x = 3", (3, 3)),
        ("x Free", (-inf, inf)),
        ("-INF <= x <= +Infinity", (-inf, inf)),
        ("-∞ ≤ x ≤ 1", (-inf, 1)),
        ("x <= -3", (0, -3)),
        ("x <= 3\n x <= 5", (0, 5)),
        ("x free\nBinaries\n x", (0, 1)),
        ("x = 1\nbin\n x", (1, 1)),
        ("x <= 0\nbinary\n x", (0, 0)),
        ("x <= 9\nGenerals\n x y", (0, 9)),
    ],
)
def test_bounds(lines, expected):
    assert bounds(parse(PLAIN.replace("x <= 6", lines), relax=True)) == [expected, (0, inf)]


@pytest.mark.parametrize(
    "name", ["inflow", "nancy", "e1", "y[1,2]", "y(a,b)", "~r_1", "end", "gen", "st", "max", "free", "été"]
)
def test_names_that_look_like_something_else(name):
    problem = parse(f"min\n obj: {name}\nSubject To\n {name} + x >= 1\nBounds\n {name} <= 2\nEnd")
    assert (problem.column_names, problem.c[0], problem.A[0, 0], problem.upper[0]) == ((name, "x"), 1, 1, 2)


def test_a_column_may_first_appear_in_its_bound():
    assert parse(PLAIN.replace("x <= 6", "z <= 6")).column_names == ("x", "y", "z")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("20 y", "2,5 y", "line 4: '2,5' has a decimal comma"),
        ("<= 4", "<= 4,5", "line 4: '4,5' has a decimal comma"),
        ("<= 6", "<= 6,5", "line 7: '6,5' has a decimal comma"),
        ("<= 4\n floor: -", "<= 4 000\n", "line 4: expected the line's end"),
        ("<= 4\n floor:", "<= 4 y\n", "line 4: expected the line's end"),
        ("<= 4", "<= y", "line 4: expected a number on the right side, not 'y'"),
        ("<= 4", "<= 4;", "line 4: statements do not end in ';'"),
        ("x + 20 y <= 4", "4 >= x + 20 y", "columns belong on the left side"),
        ("top:", "top: 1 >=", "line 4: the two relations of a range"),
        ("20 y", "1/2y", "line 4: expected a number, not '1/2'"),
        ("20 y", "2(x + y)", "line 4: parentheses cannot group terms"),
        ("20 y", "1e999 y", "line 4: a coefficient must be finite"),
        ("20 y", "1e308 y + 1e308 y", "line 4: a coefficient must be finite"),
        ("20 y", "nan y", "line 4: a coefficient must be finite"),
        ("+ 20 y", "20 y", "line 4: expected +, -, <=, >= or =, not '20'"),
        ("20 y", "", "line 4: expected a number or a column"),
        ("20 y", "y[1", "line 4: the bracket in a name is not closed"),
        ("20 y", "y * 20", "line 4: expected +, -, <=, >= or =, not '*'"),
        ("20 y", "y ^ 3", "line 4: expected +, -, <=, >= or =, not '^'"),
        ("20 y", "y [1]", "line 4: expected +, -, <=, >= or =, not '[1]'"),
        ("20 y", "y /* remark */", "line 4: a comment starts with a backslash"),
        ("x <= 6", "x + y <= 6", "line 7: expected <=, >=, = or free"),
        ("Subject To\n", "", "line 3: expected +, - or Subject To, not 'top:'"),
        ("End\n", "", "line 7: the file ends where End should follow, so it may be cut off"),
        ("End", "End\n x <= 1", "line 9: expected nothing after End"),
        ("End", "Minimize\n x\nEnd", "line 8: a second objective"),
        ("profit: 2 x - y", "int", "line 3: the rows must come straight after the objective"),
        ("x <= 6", "gen <= 6\nBinaries\n gen", "line 9: 'gen' could be a column or a keyword"),
        ("End", "General\n y\nEnd", "line 9: column 'y' is integer"),
        ("End", "Binary\n x\nEnd", "line 9: column 'x' is integer"),
    ],
)
def test_refusals(old, new, message):
    assert old in PLAIN
    assert message in refusal(PLAIN.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("- y", "+ [ x ^ 2 ] / 2", "line 2: quadratic terms"),
        ("20 y", "[x*y]", "line 4: quadratic terms"),
        ("20 y", "x * y", "line 4: quadratic terms"),
        ("20 y", "y²", "line 4: quadratic terms"),
        ("top:", "top: y = 1 ->", "line 4: indicator constraints"),
        ("End", "SOS\n s1: S1:: x:1 y:2\nEnd", "line 9: special ordered sets (SOS)"),
        ("End", "Semi-Continuous\n x\nEnd", "line 9: semi-continuous variables"),
        ("End", "General Constraints\n x = MAX ( y )\nEnd", "line 8: the section 'General Constraints'"),
        ("Maximize", "Maximize multi-objectives", "line 1: multiple objectives"),
    ],
)
def test_what_is_not_linear_is_refused_by_name(old, new, message):
    assert message in refusal(PLAIN.replace(old, new), relax=True)


@pytest.mark.parametrize(
    "comment",
    [
        "/* a remark */",
        "/*remark*/",
        "/*\n remark\n */",
        "// a remark",
        "//old: x <= 3",
        "# a remark",
        "* note",
    ],
)
@pytest.mark.parametrize("line", range(2, 9))
def test_a_comment_of_another_language_is_called_one(comment, line):
    lines = PLAIN.splitlines()
    lines.insert(line - 1, comment)
    assert f"line {line}: a comment starts with a backslash" in refusal("\n".join(lines))


@pytest.mark.parametrize("comment", ["/* whole */", "// whole"])
def test_such_a_comment_is_no_list_of_columns(comment):
    text = PLAIN.replace("End", f"General\n y {comment}\nEnd")
    assert "line 9: a comment starts with a backslash" in refusal(text, relax=True)
