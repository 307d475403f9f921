import shutil
import subprocess
from html.parser import HTMLParser

import pytest

from fastlp import Problem, basic_solutions, sensitivity, solve, tableau, trace
from tests.analysis.problems import TWO_PHASE, carriers

ROWS = ["<script>alert(1)</script>", r"\input{x}%#~^", "[a]&b_$c$", "line\nbreak\x1b[2J"]
COLUMNS = ['*"é"|--', "z"]


def reports():
    problem = carriers(row_names=ROWS, column_names=COLUMNS)
    return [
        trace(problem),
        sensitivity(solve(problem)),
        basic_solutions(problem),
        tableau(problem, [2, 3, 4, 5]),
    ]


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_names_stay_on_their_line_in_text():
    for report in reports():
        assert r"line\nbreak\x1b[2J" in str(report)
        assert "\x1b" not in str(report)


def test_names_stay_text_in_html():
    for report in reports():
        page = Page(report._repr_html_())
        assert page.tags <= {"div", "p", "table", "tr", "td", "i", "b", "sub", "span"}
        assert all(name in page.text for name in ROWS[:3])


def test_names_stay_text_in_latex():
    for report in reports():
        assert r"\textbackslash{}input\{x\}\%\#\textasciitilde{}\textasciicircum{}" in report.to_latex()
        assert r"{[}a{]}\&b\_\$c\$" in report.to_latex()


def test_fractions_and_the_pivot_in_latex_and_html():
    record = trace(carriers())
    assert r"\fbox{$4$ $x_{1}$}" in record.to_latex()
    assert r"$\frac{25}{4}$ $s_{2}$" in record.to_latex()
    assert ">4 <i>x</i><sub>1</sub></b>" in record.to_html()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_latex_compiles(tmp_path):
    parts = [report.to_latex() for report in reports()]
    parts += [trace(TWO_PHASE, start=start).to_latex("tableau") for start in ("dual", "big_m")]
    parts += [sensitivity(solve(Problem([1e-9], lower=1e15))).to_latex()]
    source = r"\documentclass{article}\begin{document}" + "\n".join(parts) + r"\end{document}"
    (tmp_path / "page.tex").write_text(source, encoding="utf-8")
    run = subprocess.run(["pdflatex", "-halt-on-error", "page"], cwd=tmp_path, capture_output=True, input=b"")
    assert run.returncode == 0, run.stdout[-500:]


def test_a_column_named_like_a_slack_or_the_objective_stays_distinct():
    text = str(tableau(Problem([1, 1], [[1, 1]], row_upper=1, column_names=["s1", "z"]), [2]))
    assert text.splitlines()[::2] == ["s1.2 = 1 - s1 - z", " z.2 = 0 + s1 + z"]


def test_wide_characters_keep_columns_aligned():
    text = str(tableau(Problem([1], [[1]], row_upper=1, row_names=["鉄鋼"]), [1]))
    assert text.splitlines()[::2] == ["s_鉄鋼 = 1 - x1", "     z = 0 + x1"]
