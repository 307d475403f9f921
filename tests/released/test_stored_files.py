"""What each release has stored opens whole. The folders are never changed."""

import csv
import gzip
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import fastlp
from tests.formats.support import model as spelled
from tests.released.store import model, plain, report

# NumPy 2 names its own modules in a pickle, and NumPy 1.26 was the first to know those names.
needs_numpy = pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) < "1.26.1", reason="stored with NumPy 2")

# From the second format on, LP files hold no name that CPLEX cannot read.
RESPELLED = {"e1": "_e1", "e": "_e", "a|b": "a_b"}


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*.*.*/")), ids=lambda folder: folder.name)
def release(request):
    return request.param


def load(path):
    return pickle.loads(gzip.decompress(path.read_bytes()))


def assert_keeps(new, old):
    """Later releases may add keys."""
    if isinstance(old, dict):
        for key in old:
            assert_keeps(new[key], old[key])
    else:
        assert new == old


@needs_numpy
def test_pickles_show_what_they_did_and_can_be_stored_again(release):
    objects, contents = load(release / "objects.pickle.gz"), load(release / "contents.pickle.gz")
    assert_keeps(plain(objects), contents)
    assert_keeps(plain(pickle.loads(pickle.dumps(objects))), contents)


@needs_numpy
def test_unpickled_objects_still_work(release):
    objects = load(release / "objects.pickle.gz")
    for ending in ("optimal", "infeasible", "unbounded"):
        assert fastlp.verify(objects[ending]).ok
    again = fastlp.solve(objects["problem"], basis=objects["basis"])
    assert (again.iterations, again.objective) == (0, pytest.approx(objects["optimal"].objective))
    assert fastlp.solve(objects["sparse problem"]).objective == 0
    assert objects["result"].ineqlin.marginals.tolist() == [0, -1]
    for stored in objects.values():
        assert type(stored).__name__ in repr(stored) or "fun" in repr(stored)
        for name in dir(stored):  # also the attributes that are newer than the pickle
            if not name.startswith("_"):
                getattr(stored, name)


@pytest.mark.parametrize("name", ["model.mps", "model.lp"])
def test_model_files_read_to_the_bit(release, name):
    *rest, rows, columns = spelled(model())
    if name == "model.lp" and release.name != "0.1.0":
        rows, columns = (tuple(RESPELLED.get(old, old) for old in names) for names in (rows, columns))
    assert spelled(fastlp.read(release / name)) == (*rest, rows, columns)


def test_json_keeps_its_keys_and_values(release, tmp_path):
    assert report(release, tmp_path / "answer.json") == 0
    old, new = (json.loads((folder / "answer.json").read_bytes()) for folder in (release, tmp_path))
    assert old.keys() <= new.keys()
    assert old["steps"][0].keys() <= new["steps"][0].keys()
    for key in ("status", "objective", "x", "reduced_costs", "activity", "duals", "certificate"):
        assert new[key] == pytest.approx(old[key])
    for kind, ranges in old["sensitivity"].items():
        for name, ends in ranges.items():
            assert new["sensitivity"][kind][name] == pytest.approx(ends)


def test_csv_keeps_its_fields_and_values(release, tmp_path):
    def cells(folder):
        lines = csv.reader((folder / "answer.csv").read_text("utf-8-sig").splitlines())
        return [float(cell) if cell.lstrip("-")[:1].isdigit() else cell for line in lines for cell in line]

    assert report(release, tmp_path / "answer.csv") == 0
    assert cells(tmp_path) == pytest.approx(cells(release))
