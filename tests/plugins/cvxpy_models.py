"""CVXPY problems with parameters. Each function gives one, and a way to draw each parameter's values."""

import cvxpy as cp
import numpy as np
from packaging.version import Version

MODELS = {}


def model(since="1.6"):
    def register(function):
        if Version(cp.__version__) >= Version(since):
            MODELS[function.__name__] = function
        return function

    return register


def uniform(rng, ranges):
    return {
        each: lambda each=each, span=span: rng.uniform(*span, each.shape) for each, span in ranges.items()
    }


@model()
def storage(rng):
    price, level, flow = cp.Parameter(6), cp.Parameter(nonneg=True), cp.Variable(6)
    stored = level + cp.cumsum(flow)
    cost = price @ flow + 0.02 * cp.norm1(flow - rng.uniform(0, 1, 6))
    problem = cp.Problem(cp.Minimize(cost), [stored <= 10, stored >= 0, cp.abs(flow) <= rng.uniform(2, 3, 6)])
    return problem, uniform(rng, {price: (-0.2, 0.4), level: (0, 15)})


@model()
def everywhere(rng):
    A, b, c, d, low = (cp.Parameter(shape) for shape in ((3, 5), 3, 5, (), 5))
    x = cp.Variable(5)
    constraints = [(A + 1) @ x <= 2 * b + 1, x >= low, x <= 3, x[0] + x[1] == d, x[2] <= d, x[2] <= b[0]]
    problem = cp.Problem(cp.Maximize((c + 1) @ x + 3 * d - 7), constraints)
    return problem, uniform(rng, {c: (-2, 1), A: (-1, 1), low: (-1, 0.3), d: (0, 1), b: (0, 1)})


@model()
def two_sided(rng):
    A, B, low, high = rng.normal(size=(4, 3)), cp.Parameter((2, 3)), cp.Parameter(4), cp.Parameter(4)
    x = cp.Variable(3)
    constraints = [A @ x >= low, A @ x <= high, -A @ x >= -0.8, B @ x <= 0.5, B @ x >= -0.4]
    problem = cp.Problem(cp.Minimize(rng.normal(size=3) @ x), constraints)
    return problem, uniform(rng, {low: (-1, 0.1), high: (-0.1, 1), B: (-1, 1)})


@model()
def transport(rng):
    cost, supply, demand = cp.Parameter((3, 4)), cp.Parameter(3), cp.Parameter(4)
    X = cp.Variable((3, 4), nonneg=True)
    constraints = [cp.sum(X, axis=1) <= supply, cp.sum(X, axis=0) == demand, rng.uniform(1, 2, (3, 4)) >= X]
    problem = cp.Problem(cp.Minimize(cp.sum(cp.multiply(cost, X))), constraints)
    return problem, uniform(rng, {cost: (1, 2), supply: (1, 4), demand: (1, 2)})


@model()
def fit(rng):
    X, seen, weight = cp.Parameter((9, 3)), cp.Parameter((9, 2)), cp.Parameter(nonneg=True)
    W = cp.Variable((3, 2))
    loss = cp.sum(cp.abs(X @ W - seen)) + weight * cp.max(cp.abs(W))
    problem = cp.Problem(cp.Minimize(loss), [cp.sum(W, axis=0) == 1])
    return problem, uniform(rng, {X: (-1, 1), seen: (-1, 1), weight: (0, 1)})


@model()
def tail_risk(rng):
    target, w = cp.Parameter(), cp.Variable(5, bounds=[0, 0.6])
    returns = rng.normal(0.1, 1, (20, 5))
    constraints = [cp.sum(w) == 1, returns.mean(0) @ w >= target]
    problem = cp.Problem(cp.Minimize(cp.sum_largest(-returns @ w, 4)), constraints)
    return problem, uniform(rng, {target: (0, 0.5)})


@model()
def functions_under_a_cap(rng):
    cap, centre, x, y = cp.Parameter(3), cp.Parameter(3), cp.Variable(3), cp.Variable()
    A = rng.normal(size=(4, 3))
    constraints = [
        cp.abs(x - centre) <= cap,
        cp.max(A @ x) <= y,
        cp.min(A @ x) >= -1,
        cp.norm1(x) <= 1.5,
        cp.maximum(cp.abs(x[0]), x[1]) <= 0.8,
    ]
    problem = cp.Problem(cp.Maximize(rng.normal(size=3) @ x - y / 4), constraints)
    return problem, uniform(rng, {cap: (-0.05, 1), centre: (-0.5, 0.5)})


@model()
def sometimes_unbounded(rng):
    c, slope, x = cp.Parameter(2), cp.Parameter(), cp.Variable(2, nonpos=True)
    problem = cp.Problem(cp.Maximize(c @ x), [x[0] + slope * x[1] >= -1])
    return problem, uniform(rng, {c: (-1, 1), slope: (-1, 1)})


@model()
def only_the_constant(rng):
    d, x = cp.Parameter(), cp.Variable(bounds=[1, 2])
    return cp.Problem(cp.Minimize(x + 2 * d)), uniform(rng, {d: (0, 1)})


@model()
def many_bounds_on_one_variable(rng):
    floor, t, u = cp.Parameter(7), cp.Variable(), cp.Variable((1, 1))
    constraints = [t >= floor, cp.NonNeg(u - floor[0]), cp.Zero(u - 0.7), floor[1] <= 0.8]
    return cp.Problem(cp.Minimize(3 * t + cp.sum(u)), constraints), uniform(rng, {floor: (0, 1)})


@model(since="1.7")  # CVXPY 1.6 fails in its own solve of this and the next
def structured_variables(rng):
    C, S, D = cp.Parameter((3, 3)), cp.Variable((3, 3), symmetric=True), cp.Variable((3, 3), diag=True)
    Z = cp.Variable((3, 3), sparsity=([0, 2, 1], [1, 0, 1]))
    most = rng.uniform(1, 2, (3, 3))
    gain = cp.sum(cp.multiply(C, S + 2 * D - Z))
    constraints = [most >= S, -most <= S, most >= D, D >= -1, cp.abs(Z) <= most]
    return cp.Problem(cp.Maximize(gain), constraints), uniform(rng, {C: (-1, 1)})


@model(since="1.7")
def structured_parameters(rng):
    S, P = cp.Parameter((3, 3), symmetric=True), cp.Parameter((3, 3), PSD=True)
    D, Z = cp.Parameter((3, 3), diag=True), cp.Parameter((2, 3), sparsity=([1, 0, 0], [0, 2, 1]))
    k, x = cp.Parameter(3, integer=True), cp.Variable(3, bounds=[-2, 2])
    constraints = [S @ x <= 1, D @ x <= 1, Z @ x <= 1, P @ x <= k]
    draws = {
        S: lambda: (M := rng.normal(size=(3, 3))) + M.T,
        P: lambda: (M := rng.normal(size=(3, 3))) @ M.T,
        D: lambda: np.diag(rng.normal(size=3)),
        Z: lambda: rng.normal(size=(2, 3)) * [[0, 1, 1], [1, 0, 0]],
        k: lambda: rng.integers(1, 4, 3),
    }
    return cp.Problem(cp.Maximize(rng.normal(size=3) @ x), constraints), draws


@model(since="1.9")
def parameters_in_attributes(rng):
    low, high = cp.Parameter(4), cp.Parameter(nonneg=True)
    x = cp.Variable(4, bounds=[low, 2 * high])
    problem = cp.Problem(cp.Maximize(rng.normal(size=4) @ x), [cp.sum(x) <= 1])
    return problem, uniform(rng, {low: (-1, 0.5), high: (0, 1)})


@model(since="1.9")
def three_axes(rng):
    cost, most = cp.Parameter((2, 3, 4)), cp.Parameter((2, 4))
    X = cp.Variable((2, 3, 4), nonneg=True)
    problem = cp.Problem(cp.Maximize(cp.sum(cp.multiply(cost, X))), [cp.sum(X, axis=1) <= most, X <= 1])
    return problem, uniform(rng, {cost: (-1, 1), most: (0, 2)})
