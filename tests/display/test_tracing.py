import pickle
import re

import numpy as np
import pytest

from fastlp import Problem, Status, solve, trace
from fastlp._analysis.slack_lp import SlackLP
from fastlp._display.dictionary import Dictionary
from tests.analysis.problems import CYCLING, TWO_PHASE, awkward, carriers

MUGS = Problem([25, 20], [[20, 12], [1, 1]], row_upper=[1800, 120], maximize=True, row_names=["clay", "kiln"])
STARTS = ["auto", "artificial", "auxiliary", "dual", "big_m"]
DEPARTURE = "not the textbook"


def test_the_steps_of_the_default_rule():
    steps = trace(carriers()).steps
    assert [(step.entering, step.leaving, step.phase, step.degenerate) for step in steps] == [
        (1, 3, 2, False),
        (0, 4, 2, False),
    ]
    assert [step.objective for step in steps] == pytest.approx([7500, 9375])
    assert steps[-1].basis == (2, 1, 0, 5)


def test_options_and_a_callback_reach_the_solve():
    seen = []
    record = trace(CYCLING, anticycling="none", callback=seen.append)
    assert (record.solution.status, len(seen), tuple(seen)) == (Status.CYCLING, 6, record.steps)
    assert str(record).count("(degenerate)") == 6
    with pytest.raises(TypeError, match="callback must be callable"):
        trace(CYCLING, callback=3)


def test_dictionaries():
    assert str(trace(MUGS)).splitlines()[:9] == [
        "Phase 2: maximise z.",
        "",
        "Step 1: x1 enters, s_clay leaves.",
        "                                | ratio",
        "s_clay = 1800 - [20 x1] - 12 x2 |   [90]",
        "s_kiln =  120 -     x1  -    x2 |   120",
        "--------------------------------+-------",
        "     z =    0 +  25 x1  + 20 x2 |",
        "",
    ]


def test_tableaux():
    assert trace(MUGS).to_text("tableau").split("\n\n")[2].splitlines() == [
        "Step 2: x2 enters, s_kiln leaves.",
        "basis  | x1    x2   s_clay  s_kiln |  rhs | ratio",
        "-------+---------------------------+------+-------",
        "x1     |  1   3/5     1/20       0 |   90 |   150",
        "s_kiln |  0  [2/5]   -1/20       1 |   30 |   [75]",
        "-------+---------------------------+------+-------",
        "z      |  0    -5      5/4       0 | 2250 |",
    ]


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        ("artificial", ["Phase 1: minimise w", "a1 =", "a2 =", "Phase 2: maximise z"]),
        ("auxiliary", ["x0 enters, s1 leaves (no ratio test)", "Phase 2: maximise z"]),
        ("dual", ["(dual simplex", "\nratio"]),
        ("big_m", ["maximise z - M w", " z =", " w ="]),
    ],
)
def test_each_start_is_told_in_its_own_terms(start, expected):
    text = str(trace(TWO_PHASE, start=start))
    assert [phrase for phrase in expected if phrase not in text] == []
    assert re.findall(r"z = +(\S+)", text)[-1] == "27"


def test_a_bound_flip():
    text = str(trace(Problem([1], [[1]], row_upper=5, upper=2, maximize=True)))
    for phrase in (
        "0 <= x1 <= 2",
        "x1 moves to its other bound",
        "at a ratio of 2",
        "away from zero: x1 = 2",
    ):
        assert phrase in text


@pytest.mark.parametrize("start", STARTS)
def test_exact_dictionaries_agree_with_the_solver_under_a_textbook_rule(start):
    for seed in range(60):
        record = trace(awkward(seed, mixed_units=seed % 2), start=start, anticycling="bland")
        assert DEPARTURE not in str(record), seed
        for step in record.steps:
            values = Dictionary(SlackLP(record.solution.problem, step), step.basis).values
            assert np.array(values[: len(step.x)], float) == pytest.approx(step.x, abs=1e-8), seed


def test_every_trace_prints_in_every_style_and_owns_up_to_departures():
    departures = 0
    for seed in range(60):
        record = trace(awkward(seed), rule="auto")
        for style in ("dictionary", "tableau", "summary"):
            assert record.to_text(style).endswith(record.solution.message)
        departures += DEPARTURE in str(record)
    assert departures


def test_a_solve_without_pivots_shows_its_basis():
    record = trace(carriers(), basis=solve(carriers()).basis)
    assert record.steps == ()
    assert "z = 9375" in str(record)


def test_a_notebook_gets_the_summary_of_a_large_trace():
    rng = np.random.default_rng(0)
    large = trace(Problem(-rng.random(60), rng.random((60, 60)), row_upper=1))
    assert large._repr_html_() == large.to_html("summary")
    assert trace(MUGS)._repr_html_() == trace(MUGS).to_html("dictionary")


def test_a_trace_can_be_pickled():
    record = trace(TWO_PHASE, start="artificial")
    assert str(pickle.loads(pickle.dumps(record))) == str(record)


def test_an_unknown_style_is_refused():
    with pytest.raises(ValueError, match="style must be one of dictionary, tableau, summary"):
        trace(MUGS).to_text("table")
