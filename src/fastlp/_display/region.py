"""The feasible region of an LP in two variables, by clipping polygons in exact arithmetic."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fastlp._analysis.rational import ZERO, as_written
from fastlp._analysis.variables import bounds
from fastlp._model.standard_form import attainable

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem

Point = tuple[Fraction, Fraction]

# A square this large holds every vertex that can be drawn.
_FAR = Fraction(10**100)


class HalfPlane(NamedTuple):
    """``a * x + b * y <= bound``, one bound of the numbered variable."""

    variable: int
    a: Fraction
    b: Fraction
    bound: Fraction

    def excess(self, point: Point) -> Fraction:
        return self.a * point[0] + self.b * point[1] - self.bound


def half_planes(problem: Problem) -> list[HalfPlane]:
    normals = np.vstack([np.eye(2), problem.A]).tolist()
    lower, upper = attainable(*bounds(problem))
    return [
        HalfPlane(j, sign * as_written(a), sign * as_written(b), sign * as_written(float(bound)))
        for j, (a, b) in enumerate(normals)
        for sign, bound in ((-1, lower[j]), (1, upper[j]))
        if np.isfinite(bound)
    ]


def vertices(planes: Iterable[HalfPlane]) -> tuple[Floats, bool]:
    """The region's vertices, and whether it is bounded."""
    corners = _clip(_rectangle((-_FAR, -_FAR), (_FAR, _FAR)), planes)
    near = [corner for corner in corners if max(map(abs, corner)) < _FAR]
    return _as_floats(near), len(near) == len(corners)


def visible(planes: Iterable[HalfPlane], window: Floats) -> Floats:
    """The corners, in order, of the part of the region between the window's two corners."""
    low, high = ((Fraction(x), Fraction(y)) for x, y in window.tolist())
    return _as_floats(_clip(_rectangle(low, high), planes))


def boundary(plane: HalfPlane, window: Floats) -> Floats:
    """The ends of the plane's line within the window, directed with the allowed side on its left."""
    ends = visible([plane, HalfPlane(plane.variable, -plane.a, -plane.b, -plane.bound)], window)
    return ends[np.argsort(ends @ [float(-plane.b), float(plane.a)])]


def crossings(planes: Iterable[HalfPlane]) -> Floats:
    """Where each two lines cross; if all are parallel, where they cross the axes."""
    lines = [plane for plane in planes if plane.a or plane.b]
    points = [
        ((p.bound * q.b - q.bound * p.b) / determinant, (p.a * q.bound - q.a * p.bound) / determinant)
        for p, q in combinations(lines, 2)
        if (determinant := p.a * q.b - q.a * p.b)
    ]
    intercepts = [(p.bound / p.a, ZERO) for p in lines if p.a] + [(ZERO, p.bound / p.b) for p in lines if p.b]
    return _as_floats(point for point in points or intercepts if max(map(abs, point)) < _FAR)


def _rectangle(low: Point, high: Point) -> list[Point]:
    return [low, (high[0], low[1]), high, (low[0], high[1])]


def _clip(polygon: list[Point], planes: Iterable[HalfPlane]) -> list[Point]:
    """Keep the corners inside each plane in turn, and add a corner where a side crosses its line."""
    for plane in planes:
        excesses = [plane.excess(corner) for corner in polygon]
        kept = []
        for i, (corner, excess) in enumerate(zip(polygon, excesses, strict=True)):
            (x, y), before = polygon[i - 1], excesses[i - 1]
            if before * excess < 0:
                share = before / (before - excess)
                kept.append((x + share * (corner[0] - x), y + share * (corner[1] - y)))
            if excess <= 0:
                kept.append(corner)
        polygon = list(dict.fromkeys(kept))
    return polygon


def _as_floats(points: Iterable[Point]) -> Floats:
    return np.array(list(points), np.float64).reshape(-1, 2)
