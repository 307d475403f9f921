import csv
import json
import re
import sys
from pathlib import Path

import pytest

import fastlp
from fastlp._cli import commands
from tests.formats.support import DATA, EXAMPLES, needs_data

WORKSHOP = EXAMPLES / "workshop.mps"
INFEASIBLE = "min x\nst\n low: x + y >= 2\n high: x + y <= 1\nend"
UNBOUNDED = "max x\nst\n gap: x - y <= 1\nend"
CYCLING = """\
max 10 a - 57 b - 9 c - 24 d
st
 0.5 a - 5.5 b - 2.5 c + 9 d <= 0
 0.5 a - 1.5 b - 0.5 c + d <= 0
 a <= 1
end"""


def named(*columns):
    lines = "".join(f" {name} cost 1\n" for name in columns)
    return f"NAME {columns[0]}\nROWS\n N cost\nCOLUMNS\n{lines}ENDATA\n"


def read_csv(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.reader(file))


def test_the_default_report(run):
    code, out, err = run("solve", WORKSHOP)
    assert (code, err) == (0, "")
    assert re.sub(r"Iterations: \d+", "Iterations: N", out).splitlines() == [
        "Status:     optimal",
        "Objective:  2120",
        "Iterations: N",
        "",
        "Column   Value",
        "tables       4",
        "chairs      32",
        "shelves     20",
    ]


def test_duals(run):
    lines = [line.split() for line in run("solve", WORKSHOP, "--duals").out.splitlines()]
    assert ["shelves", "20", "8.5"] in lines
    assert ["finish", "50", "15"] in lines


@needs_data
def test_adlittle(run):
    assert "Objective:  225494.9632\n" in run("solve", DATA / "netlib" / "adlittle.mps.gz").out


@pytest.mark.parametrize(
    ("model", "flags", "code", "status"),
    [
        (CYCLING, "", 0, "optimal"),
        (CYCLING, "--time-limit 0", 11, "limit"),
        (INFEASIBLE, "", 12, "infeasible"),
        (UNBOUNDED, "", 13, "unbounded"),
        (CYCLING, "--rule dantzig --anticycling none", 15, "cycling"),
    ],
)
def test_each_outcome_has_its_exit_code(run, model, flags, code, status):
    text = run("solve", "model", *flags.split(), "--duals", "--output", "answer.csv", model=model)
    assert (text.code, text.out.split()[:2]) == (code, ["Status:", status])
    assert read_csv("answer.csv")[1][:2] == ["status", status]
    data = run("solve", "model", *flags.split(), "--json")
    assert (data.code, json.loads(data.out)["status"]) == (code, status)


def test_the_options_reach_the_solver(run, monkeypatch):
    def spy(problem, heartbeat, **options):
        seen.update(options)
        return fastlp.solve(problem)

    seen = {}
    monkeypatch.setattr(commands, "solve_watched", spy)
    flags = "--rule bland --start big_m --anticycling lexicographic --time-limit 2.5 --max-memory 16GiB"
    run("solve", WORKSHOP, *flags.split(), "--no-presolve")
    assert seen == {
        "presolve": False,
        "rule": "bland",
        "start": "big_m",
        "anticycling": "lexicographic",
        "time_limit": 2.5,
        "max_memory": 2**34,
    }


def test_json(run):
    report = json.loads(run("solve", WORKSHOP, "--json").out)
    assert report["objective"] == pytest.approx(2120)
    assert report["x"] == pytest.approx({"tables": 4, "chairs": 32, "shelves": 20})
    assert report["reduced_costs"] == pytest.approx({"tables": 0, "chairs": 0, "shelves": 8.5})
    assert report["activity"] == pytest.approx({"wood": 400, "labour": 120, "finish": 50, "sets": 24})
    assert report["duals"] == pytest.approx({"wood": 3, "labour": 0, "finish": 15, "sets": 0})
    assert report["certificate"] is report["steps"] is report["sensitivity"] is None


def test_certificates(run):
    weights = json.loads(run("solve", "model", "--json", model=INFEASIBLE).out)["certificate"]
    assert weights["low"] > 0 > weights["high"]
    assert "Certificate" in run("solve", "model", "--duals").out
    ray = json.loads(run("solve", "model", "--json", model=UNBOUNDED).out)["certificate"]
    assert ray["y"] >= ray["x"] > 0
    assert "Ray" in run("solve", "model", "--duals").out


def test_an_infeasible_model_gets_its_conflict(run):
    code, out, _ = run("solve", EXAMPLES / "overbooked.lp")
    assert (code, out.split("\n\n")[1].splitlines()) == (
        12,
        [
            "Conflict of 2 rows and 2 bounds, which no point satisfies:",
            "finish:  2 tables + chairs + 0.5 shelves <= 50",
            "sets:    -2 tables + chairs >= 0",
            "bound:   tables >= 13",
            "bound:   shelves >= 0",
        ],
    )
    report = json.loads(run("solve", EXAMPLES / "overbooked.lp", "--json").out)
    rows = {"row_lower": {"sets": 0}, "row_upper": {"finish": 50}}
    assert report["conflict"] == {
        **rows,
        "lower": {"tables": 13, "shelves": 0},
        "upper": {},
        "irreducible": True,
    }
    assert report["ray"] is None


def test_the_conflict_gets_what_is_left_of_the_time_limit(run, monkeypatch):
    monkeypatch.setattr(commands, "monotonic", iter([0, 61]).__next__)
    code, out, _ = run("solve", "model", "--time-limit", 60, model=INFEASIBLE)
    assert code == 12
    assert out.endswith("may not be irreducible: the time limit was reached.\n")


def test_an_unbounded_model_gets_the_variables_along_its_ray(run):
    out = run("solve", "model", model="max x + z\nst\n same: x - y = 0\n z <= 3\nend").out
    assert [line.split()[0] for line in out.split("ray:\n\n")[1].splitlines()] == ["Column", "x", "y"]
    report = json.loads(run("solve", "model", "--json").out)
    assert list(report["ray"]) == ["x", "y"]
    assert report["ray"]["x"] == report["ray"]["y"] > 0
    assert report["conflict"] is None


def test_duals_and_sensitivity_print_each_value_once(run):
    out = run("solve", WORKSHOP, "--duals", "--sensitivity").out
    assert out == run("solve", WORKSHOP, "--sensitivity").out
    lines = [line.split() for line in out.splitlines()]
    assert [line[:3] for line in lines if line[:1] in (["chairs"], ["finish"])] == [
        ["chairs", "32", "0"],
        ["finish", "50", "15"],
    ]


def test_the_bundled_model_in_two_variables_is_drawn_as_a_region(run):
    pytest.importorskip("matplotlib")
    assert run("solve", EXAMPLES / "carriers.lp", "--rule", "bland", "--plot", "path.svg").code == 0
    assert all(text in Path("path.svg").read_text() for text in ("Carriers: maximum 9375", "wheels"))


def test_crossed_bounds_are_explained(run):
    assert re.search(
        "Reason: .*width", run("solve", "model", model="min width\nbounds\n width <= -1\nend").out
    )


def test_output_as_json_is_what_json_prints(run):
    assert "Status:" in run("solve", WORKSHOP, "--output", "answer.JSON").out
    assert Path("answer.JSON").read_text() == run("solve", WORKSHOP, "--json").out


def test_output_as_csv(run):
    run("solve", "model", "--output", "answer.csv", model="min -2 été\nst\n cap: été <= 3\nend")
    assert Path("answer.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert read_csv("answer.csv") == [
        ["kind", "name", "value", "dual", "certificate"],
        ["status", "optimal", "0", "", ""],
        ["objective", "", "-6.0", "", ""],
        ["column", "été", "3.0", "0.0", ""],
        ["row", "cap", "3.0", "-2.0", ""],
    ]


def test_a_name_like_a_formula_stays_text(run):
    formulas = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\N{FULLWIDTH EQUALS SIGN}1"]
    run("solve", "model", "--output", "answer.csv", model=named(*formulas, 'a;=1,"b'))
    names = [line[1] for line in read_csv("answer.csv")[2:]]
    assert names == ["'=1+1", *("'" + name for name in formulas), 'a;=1,"b']


@pytest.mark.parametrize("flags", ["", "--duals --steps --sensitivity", "--json"])
def test_control_characters_do_not_reach_the_terminal(run, flags):
    code, out, _ = run("solve", "model", *flags.split(), model=named("a\x1b[2J", "b\x07\x7f\x9b", "c\u202e"))
    assert code == 0
    assert "[2J" in out
    assert out.replace("\n", "").isprintable()


def test_integers_need_relax(run):
    code, out, err = run("solve", "model", model="max x\nst\n 2 x <= 1\ngeneral\n x\nend")
    assert (code, out) == (1, "")
    assert re.fullmatch(r"fastlp: error: model, line 5: column 'x' is integer.*--relax.*\n", err)
    assert "Objective:  0.5\n" in run("solve", "model", "--relax").out


def test_a_warning_is_one_plain_line(run):
    code, _, err = run("solve", "model", model="ROWS\n N c\nCOLUMNS\n x c -1\nBOUNDS\n UP b x -2\nENDATA")
    assert code == 0
    assert re.fullmatch(r"fastlp: warning: model, line 6: column 'x' has a negative upper bound.*\n", err)


def test_steps(run):
    assert str(fastlp.trace(fastlp.read(WORKSHOP))) in run("solve", WORKSHOP, "--steps").out
    steps = json.loads(run("solve", "model", "--steps", "--json", model="max 3 x\nst\n x <= 4\nend").out)[
        "steps"
    ]
    assert steps == [{"entering": 0, "leaving": 1, "phase": 2, "objective": 12, "degenerate": False}]


def test_sensitivity(run):
    table = str(fastlp.sensitivity(fastlp.solve(fastlp.read(WORKSHOP))))
    assert table in run("solve", WORKSHOP, "--sensitivity").out
    ranges = json.loads(run("solve", WORKSHOP, "--sensitivity", "--json").out)["sensitivity"]
    assert ranges["c"]["shelves"] == [pytest.approx(31.5), None]
    assert ranges["row_upper"]["wood"] == pytest.approx([360, 460])
    code, _, err = run("solve", "model", "--sensitivity", model=INFEASIBLE)
    assert (code, err) == (12, "fastlp: warning: there are no sensitivity ranges without an optimum\n")


@pytest.mark.parametrize(("name", "signature"), [("plot.PNG", b"\x89PNG"), ("plot.svg", b"<?xml")])
def test_plot(run, name, signature):
    pytest.importorskip("matplotlib")
    assert run("solve", "model", "--plot", name, model=UNBOUNDED).code == 13
    assert Path(name).read_bytes().startswith(signature)


def test_plot_without_matplotlib(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    code, out, err = run("solve", WORKSHOP, "--plot", "plot.png")
    assert (code, out) == (1, "")
    assert "--plot needs matplotlib" in err
