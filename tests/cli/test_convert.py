from pathlib import Path

import fastlp
from tests.formats.support import EXAMPLES, model, written

WORKSHOP = EXAMPLES / "workshop.mps"


def test_to_a_file(run):
    assert run("convert", WORKSHOP, "copy.lp.xz") == (0, "", "")
    assert model(fastlp.read("copy.lp.xz")) == model(fastlp.read(WORKSHOP))


def test_to_standard_output(run):
    assert run("convert", WORKSHOP, "-").out == written(fastlp.read(WORKSHOP), "mps")
    assert run("convert", WORKSHOP, "-", "--format", "lp").out == written(fastlp.read(WORKSHOP), "lp")


def test_replaced_names_are_reported(run):
    code, _, err = run("convert", "model", "copy.lp", model="ROWS\n N c\nCOLUMNS\n a+b c 1\nENDATA")
    assert code == 0
    assert err.startswith("fastlp: warning: ")
    assert "'a+b' as 'a_b'" in err


def test_integers_are_never_dropped_unasked(run):
    assert run("convert", "model", "copy.mps", model="min x\nbinary\n x\nend").code == 1
    assert not Path("copy.mps").exists()
    assert run("convert", "model", "copy.mps", "--relax").code == 0
    assert fastlp.read("copy.mps").upper.tolist() == [1]
