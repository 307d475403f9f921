"""What the tests of model files share."""

import io
from pathlib import Path

import numpy as np
import pytest

import fastlp

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
DATA = ROOT.parent / "shared" / "data"
VECTORS = ("c", "row_lower", "row_upper", "lower", "upper")
inf = np.inf

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public models are not beside the repository")


def parse(contents, **keywords):
    stream = io.StringIO(contents, newline="") if isinstance(contents, str) else io.BytesIO(contents)
    return fastlp.read(stream, **keywords)


def written(problem, format):
    text = io.StringIO()
    fastlp.write(problem, text, format=format)
    return text.getvalue()


def numbers(problem):
    """Every number of a model, spelled so that two are equal only if their bits are."""
    arrays = {name: getattr(problem, name) for name in (*VECTORS, "A", "offset")}
    spelled = {name: [float(x).hex() for x in np.ravel(array)] for name, array in arrays.items()}
    return {**spelled, "maximize": problem.maximize}


def model(problem):
    return numbers(problem), problem.name, problem.row_names, problem.column_names


def row_limits(problem):
    return list(zip(problem.row_lower, problem.row_upper, strict=True))


def bounds(problem):
    return list(zip(problem.lower, problem.upper, strict=True))


def refusal(contents, **keywords):
    with pytest.raises(fastlp.FormatError) as caught:
        parse(contents, **keywords)
    return str(caught.value)
