"""LPs for the compiled routes: of every ending, and some that need Python's driver."""

import numpy as np

from fastlp._engine import compiled
from tests.engine import families


def assorted(count):
    rng = np.random.default_rng(0)
    for family in (*families.EXACTLY_POSED, *families.ILL_CONDITIONED):
        yield from (family(rng) for _ in range(count))
    yield families.assignment(rng, 25)
    yield families.dense(rng, 600, 4)
    yield families.dense(rng, 60, 60)
    yield families.dense(rng, 40, 3500)


def watch_driver(monkeypatch):
    """A list that gets the shape of each LP that a compiled caller hands to Python."""
    shapes, drive = [], compiled.drive

    def watched(tableau, *arguments):
        shapes.append(tableau.shape)
        return drive(tableau, *arguments)

    monkeypatch.setattr(compiled, "drive", watched)
    return shapes
