"""The result of linprog: a plain, complete dict, with the basis and the certificate beside it."""

import copy
import json
import pickle
import weakref

import numpy as np
import pytest

from fastlp import LinprogResult, Problem, linprog, linprog_batch, solve
from tests.linprog.test_linprog import LP, SIDES

INFEASIBLE = {"c": [1, 1], "A_ub": [[1, 0]], "b_ub": [1], "A_eq": [[1, -1]], "b_eq": [3], "bounds": (0, 9)}
UNBOUNDED = {"c": [-1, 0], "A_ub": [[1, -1]], "b_ub": [1], "A_eq": [[0, 0]], "b_eq": [0], "bounds": (0, None)}


def as_problem(lp):
    pairs = np.broadcast_to(np.array(lp["bounds"], float), (len(lp["c"]), 2))
    lower, upper = np.where(np.isnan(pairs), [-np.inf, np.inf], pairs).T
    row_lower = [-np.inf] * len(lp["b_ub"]) + lp["b_eq"]
    return Problem(lp["c"], lp["A_ub"] + lp["A_eq"], row_lower, lp["b_ub"] + lp["b_eq"], lower, upper)


@pytest.mark.parametrize(
    "view",
    [
        dict.keys,  # as C code reads it, past any method of ours
        copy.copy,
        copy.deepcopy,
        lambda r: pickle.loads(pickle.dumps(r)),
        lambda r: json.loads(json.dumps(r, default=list)),
    ],
)
def test_every_view_of_a_result_has_all_its_fields(view):
    keys = set(view(linprog(**LP)))
    assert len(keys) == 16
    assert {"slack", "message", *SIDES} <= keys


@pytest.mark.parametrize("lp", [LP, INFEASIBLE, UNBOUNDED])
def test_an_encoder_written_in_another_language_takes_it(lp):
    orjson, result = pytest.importorskip("orjson"), linprog(**lp)
    encoded = orjson.dumps(result, option=orjson.OPT_SERIALIZE_NUMPY)
    assert orjson.loads(encoded).keys() == result.keys()


def test_polars_and_pydantic_get_every_field():
    polars, pydantic, result = pytest.importorskip("polars"), pytest.importorskip("pydantic"), linprog(**LP)
    assert polars.DataFrame([result]).columns == list(result)
    assert list(pydantic.TypeAdapter(dict[str, object]).dump_python(result)) == list(result)
    model = pydantic.create_model("Fields", **dict.fromkeys(result, (object, ...)))
    assert model.model_validate(result).slack is result.slack


def test_it_is_an_ordinary_object():
    result = linprog(**LP)
    assert (vars(result), weakref.ref(result)()) == ({}, result)
    assert (result.get("nothing"), hasattr(result, "nothing"), hasattr(result.eqlin, "x")) == (
        None,
        False,
        False,
    )
    assert "marginals" in repr(result)
    result.basis = "mine"
    assert result.basis == result["basis"] == "mine"


def test_results_share_nothing():
    b = np.array([6.0, 4])
    first = linprog(**{**LP, "b_ub": b})
    b[:], first.x[:], first.ineqlin.marginals[:] = 0, 0, 7
    first.status, first.extra = 9, "mine"
    assert (first.slack.tolist(), first.lower.residual[3]) == ([26, 3], 0)
    infeasible, second = linprog(**INFEASIBLE), linprog(**LP)
    assert (infeasible.status, infeasible.success, infeasible.x, infeasible.fun) == (2, False, None, None)
    assert (second.status, second.success, "extra" in second) == (0, True, False)
    assert (first.ineqlin.marginals.tolist(), second.ineqlin.marginals.tolist()) == ([7, 7], [0, 0])


@pytest.mark.parametrize("lp", [LP, INFEASIBLE, UNBOUNDED, {**INFEASIBLE, "bounds": (2, 1)}])
@pytest.mark.parametrize(
    "route",
    [
        lambda lp: linprog(**lp),
        lambda lp: pickle.loads(pickle.dumps(linprog(**lp))),
        lambda lp: linprog_batch(**{**lp, "c": [lp["c"]]})[0],
    ],
)
def test_the_basis_and_the_certificate_are_a_solutions(lp, route):
    result, solution = route(lp), solve(as_problem(lp))
    assert result.status == solution.status
    assert (result.basis, result.basis.at_upper) == (solution.basis, solution.basis.at_upper)
    np.testing.assert_equal(result.certificate, solution.certificate)


def test_a_result_stored_without_them_has_none():
    result = pickle.loads(pickle.dumps(LinprogResult(fun=1.0)))
    assert (result.fun, result.basis, result.certificate) == (1, None, None)


@pytest.mark.parametrize(
    "change", [{}, {"bounds": None}, {"bounds": []}, {"integrality": 0}, {"options": {"maxiter": 99}}]
)
def test_the_message_names_default_bounds_that_the_proof_uses(change):
    message = linprog([1] * 6, [[1, 0, 1, 1, 1, 1]], [-1], **change).message
    assert "infeasible. The proof uses the default bounds x >= 0, on x[0], x[2], x[3] and 2 more." in message


@pytest.mark.parametrize(
    "lp",
    [
        {"A_ub": [[1, 1]], "b_ub": [-1], "bounds": [(0, None), (0, 5)]},
        {"A_ub": [[0.1, 0.7], [-0.3, -2.1]], "b_ub": [1, -4]},
    ],
)
def test_the_message_blames_no_other_bounds(lp):
    assert linprog([1, 1], **lp).message == "The problem is infeasible."
