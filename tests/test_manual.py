"""The code in the manual and the examples runs."""

import re
import runpy
from pathlib import Path

import pytest

from fastlp._numba import register

ROOT = Path(__file__).parents[1]
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
    if "```python" in page.read_text("utf-8")
]
OPTIONAL = ("cobra", "cvxpy", "matplotlib", "pulp", "scipy", "tqdm")
PRINTED = {
    "chebyshev_centres.py": "5000 balls",
    "column_generation.py": "444.89 rolls",
    "cutting_planes.py": "maximum 3.00000",
    "efficiency_scores.py": "24 of 300 units are efficient",
    "inside_a_library.py": "3 to fastlp, 0 to SciPy",
    "numba_loop.py": "16114 on average",
    "on_a_cluster.py": "40000 plans are stored",
    "plain_calls.py": "soy at 0.9: cost 0.3561",
    "scenario_sweep.py": "profit is between 4313 and 5767",
}


def prepare_numba(code):
    if "import numba" in code:
        pytest.importorskip("numba")
        register()  # a checkout that is not installed has no entry point


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_code_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    code = "\n".join(re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE))
    for package in OPTIONAL:
        if package in code.replace("plot(", "matplotlib"):
            pytest.importorskip(package)
    prepare_numba(code)
    namespace = {"__name__": "manual"}
    exec(compile(code, page.name, "exec"), namespace)
    assert any(
        "fastlp" in getattr(value, "__module__", name)
        for name, value in namespace.items()
        if value is not None
    )


@pytest.mark.parametrize("script", sorted(ROOT.glob("examples/*.py")), ids=lambda script: script.name)
def test_an_example_prints_its_result(script, capsys):
    prepare_numba(script.read_text("utf-8"))
    if "dask" in script.read_text("utf-8"):
        pytest.importorskip("distributed")
        pytest.importorskip("zarr")
    if "sklearn" in script.read_text("utf-8"):
        pytest.importorskip("sklearn")
    runpy.run_path(str(script), run_name="__main__")
    assert PRINTED[script.name] in capsys.readouterr().out
