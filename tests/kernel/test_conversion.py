"""The quick conversion reads what NumPy and SciPy read, and declines the rest."""

import numpy as np
import pytest

from fastlp._kernel import checked_matrix, checked_vector

DENSE = np.array([[1.0, 0, 2], [0, -3, 0]])


@pytest.fixture
def sparse():
    return pytest.importorskip("scipy.sparse")


@pytest.mark.parametrize(
    "value",
    [
        DENSE,
        np.asfortranarray(DENSE),
        DENSE.astype(np.int8),
        DENSE.tolist(),
        [(1, 0, 2.0), [False, np.int64(-3), np.float64(0)]],
        list(DENSE),
    ],
)
def test_a_matrix_becomes_a_read_only_copy(value):
    matrix = checked_matrix(value, 3)
    assert matrix.tolist() == DENSE.tolist()
    assert (matrix.flags.writeable, matrix.flags.c_contiguous) == (False, True)
    assert not np.shares_memory(matrix, DENSE)


@pytest.mark.parametrize(
    "value",
    [
        [[1, 2, 3], [1, 2]],
        [[1, 2, 3], 4],
        [[1, 2, None]],
        [[1, 2, 10**400]],
        [[1, 2, 3j]],
        [[[1, 2, 3]]],
        [1, 2, 3],
        np.ma.array(DENSE, mask=DENSE == 0),
        np.broadcast_to(1, (2**20, 3)),
        "abc",
    ],
)
def test_anything_else_is_declined(value):
    assert checked_matrix(value, 3) is None


@pytest.mark.parametrize("value", [2, 2.0, np.float32(2), np.int8(2), np.array(2), [2, 2.0]])
def test_one_number_stands_for_a_vector(value):
    assert checked_vector(value, 2, False).tolist() == [2, 2]


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
@pytest.mark.parametrize("index", [np.int32, np.int64])
def test_sparse_entries_at_one_place_add_up(sparse, layout, index):
    places = {
        "csr": ([0, 2, 2, 1], [0, 3, 4]),
        "csc": ([0, 1, 0, 0], [0, 1, 2, 4]),
        "coo": ([0, 0, 0, 1], [0, 2, 2, 1]),
    }
    first, second = (np.array(numbers, index) for numbers in places[layout])
    values = np.array([1, -3, 1, 1] if layout == "csc" else [1, 1, 1, -3])
    parts = (values, (first, second)) if layout == "coo" else (values, first, second)
    matrix = getattr(sparse, f"{layout}_array")(parts, shape=(2, 3))
    assert checked_matrix(matrix, 3).tolist() == DENSE.tolist()


@pytest.mark.parametrize(
    ("layout", "field", "value"),
    [
        ("csr", "indices", 3),
        ("csc", "indices", -1),
        ("csr", "indptr", 9),
        ("coo", "row", 2),
        ("coo", "data", np.inf),
    ],
)
def test_a_damaged_sparse_matrix_is_declined(sparse, layout, field, value):
    matrix = sparse.coo_array(DENSE).asformat(layout)
    getattr(matrix, field)[-1] = value
    assert checked_matrix(matrix, 3) is None
