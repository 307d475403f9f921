import bz2
import gzip
import io
import lzma
import os
import stat
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastlp
from fastlp._model.arrays import Triplets
from fastlp._model.problem import entries
from tests.formats.support import inf, model, numbers, parse, written

both_formats = pytest.mark.parametrize("format", ["mps", "lp"])
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, pipes and modes")
seeded = settings(max_examples=150, deadline=None, derandomize=True, database=None)

SMALL = fastlp.Problem([3, 2], [[1, 1]], 1, 4, name="small", row_names=["r"], column_names=["x", "é"])
CROSSED = fastlp.Problem([1], [[1]], 2, 1)
FINITE = st.sampled_from([0.0, -0.0, 1.0, -1.0, 0.1]) | st.floats(allow_nan=False, allow_infinity=False)
LIMITS = FINITE | st.floats(-10, 10) | st.sampled_from([-inf, inf])
NAMES = st.text(max_size=4) | st.sampled_from(
    [
        *(
            "",
            "x",
            "x_2",
            "obj",
            "x~upper",
            "x y",
            "x_y",
            "x[1]",
            "1x",
            "e1",
            "inf",
            "nan",
            "free",
            "$x",
            "*",
        ),
        *("End", "st", "s.t.", "bounds", "subject", "to", "RHS", "BND", "'MARKER'", "MARKER", "x" * 300),
        *("a\nENDATA", "x≤y", "x·y", "x²", "\ud800", "\u200b", "a*\\", "\\", "(", "-", "5"),
    ]
)


@st.composite
def problems(draw):
    m, n = draw(st.integers(0, 4)), draw(st.integers(0, 4))

    def some(values, size):
        return np.array(draw(st.lists(values, min_size=size, max_size=size)))

    # Neither format has a place for the sign of a zero in the matrix, or for two signs in an equation.
    A = some(FINITE, m * n).reshape(m, n) + 0.0
    row_lower, row_upper = np.sort(some(LIMITS, 2 * m).reshape(2, m), axis=0)
    row_upper = np.where(row_lower == row_upper, row_lower, row_upper)
    lp = some(FINITE, n), A, row_lower, row_upper, some(LIMITS, n), some(LIMITS, n)
    return fastlp.Problem(*lp, maximize=draw(st.booleans()), offset=draw(FINITE))


@both_formats
@seeded
@given(problem=problems())
def test_numbers_come_back_to_the_bit(format, problem):
    assert numbers(parse(written(problem, format))) == numbers(problem)


@both_formats
def test_ranges_come_back_to_the_bit(format):
    rng = np.random.default_rng(0)
    limits = np.sort(rng.normal(size=(2, 3000)) * 10.0 ** rng.integers(-2, 3, (2, 3000)), axis=0)
    limits[:, :2] = [[-1, -9e19], [np.nextafter(1, 2), 9e19]]  # no float is the first one's width
    problem = fastlp.Problem([1], np.ones((3000, 1)), *limits)
    assert numbers(parse(written(problem, format))) == numbers(problem)


@both_formats
@seeded
@given(
    name=NAMES, rows=st.lists(NAMES, min_size=3, max_size=3), columns=st.lists(NAMES, min_size=3, max_size=3)
)
def test_names_come_back_or_are_replaced_with_a_warning(format, name, rows, columns):
    lp = [1, 0, -1], np.eye(3), [1, -inf, 1], [inf, 2, 2], [0, -inf, 1], [inf, inf, 3]
    problem = fastlp.Problem(*lp, name=name, row_names=rows, column_names=columns)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        text = written(problem, format)
    back = parse(text.encode())
    assert numbers(back) == numbers(problem)
    assert len(caught) == (model(back) != model(problem))


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("mps", ("a_b_1", "a_b", "a_b_3", "x[1]", "2x", "_")),
        ("lp", ("a_b_1", "a_b", "a_b_3", "x(1)", "_2x", "_")),
    ],
)
def test_a_good_name_is_never_displaced(format, expected):
    problem = fastlp.Problem(np.ones(6), column_names=["a b", "a_b", "a_b", "x[1]", "2x", ""])
    with pytest.warns(UserWarning, match="'a b' as 'a_b_1'"):
        assert parse(written(problem, format)).column_names == expected


@both_formats
def test_a_huge_sparse_model_is_never_made_dense(format):
    size = 20_000
    places = np.array([0, size - 1, size - 1])
    problem = fastlp.Problem(np.ones(size), Triplets((size, size), places, places, np.array([1.0, 2, 3])), 0)
    back = parse(written(problem, format))
    assert isinstance(problem._matrix, Triplets)
    assert isinstance(back._matrix, Triplets)
    assert [part.tolist() for part in entries(back)[1:]] == [[0, size - 1], [0, size - 1], [1, 5]]


def test_only_lp_holds_crossed_rows():
    assert numbers(parse(written(CROSSED, "lp"))) == numbers(CROSSED)
    with pytest.raises(ValueError, match="row 'r1', whose bounds cross"):
        written(CROSSED, "mps")


@both_formats
@pytest.mark.parametrize(
    ("suffix", "opener"), [("", open), (".gz", gzip.open), (".BZ2", bz2.open), (".xz", lzma.open)]
)
def test_the_name_decides_format_and_compression(format, suffix, opener, tmp_path):
    path = tmp_path / f"model.{format.upper()}{suffix}"
    fastlp.write(SMALL, path)
    with opener(path, "rb") as stream:
        assert stream.read().decode() == written(SMALL, format)
    assert model(fastlp.read(path)) == model(SMALL)


def test_open_files(tmp_path):
    binary = io.BytesIO()
    fastlp.write(SMALL, binary)
    assert binary.getvalue().decode() == written(SMALL, "mps")
    with open(tmp_path / "model.lp", "w+", encoding="utf-8") as text:
        fastlp.write(SMALL, text)
        text.seek(0)
        assert text.read() == written(SMALL, "lp")


def test_bad_arguments(tmp_path):
    with pytest.raises(ValueError, match=r"end its name in \.mps or \.lp"):
        fastlp.write(SMALL, tmp_path / "model.txt")
    with pytest.raises(ValueError, match="format must be"):
        fastlp.write(SMALL, tmp_path / "model.lp", format="csv")
    with pytest.raises(TypeError, match="problem must be"):
        fastlp.write("model.lp", SMALL)
    with pytest.raises(FileNotFoundError, match=r"missing.+model\.lp"):
        fastlp.write(SMALL, tmp_path / "missing" / "model.lp")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file_whole(failure, tmp_path, monkeypatch):
    def fail(descriptor):
        raise failure

    path = tmp_path / "model.mps"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        fastlp.write(SMALL, path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("model.mps", "old")]


@posix_only
def test_links_and_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link.lp"
    target.touch()
    target.chmod(0o640)
    link.symlink_to(target)
    fastlp.write(SMALL, link)
    assert link.is_symlink()
    assert (stat.S_IMODE(target.stat().st_mode), model(fastlp.read(target))) == (0o640, model(SMALL))


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    path = tmp_path / "pipe.lp"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        fastlp.write(SMALL, path)
        assert pipe.read().decode() == written(SMALL, "lp")
