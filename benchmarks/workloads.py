"""The rows of the table: which LPs each solves, and how."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import fastlp
from benchmarks import families
from benchmarks.families import ball, knapsack, mixed, packing, scattered, transport

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
# The most cells in a model of each class.
NETLIB_CLASSES = {"small": 50_000, "medium": 250_000, "large": 1_000_000, "huge": 5_000_000}


@dataclass(frozen=True)
class Workload:
    """`count` LPs of one family: unrelated ones, or one LP whose vector `varying` changes."""

    mode: str
    family: Callable
    m: int
    n: int
    count: int
    varying: str = ""

    @property
    def name(self):
        parts = self.mode, self.family.__name__, f"{self.m}x{self.n}", self.varying
        return "-".join(filter(None, parts))

    row = name

    def problems(self, seed):
        rng = np.random.default_rng(seed)
        return [self.family(rng, self.m, self.n) for _ in range(self.count)]

    def sweep(self, seed):
        """The LP, and the values of its varying vector, each entry within a tenth of its own."""
        rng = np.random.default_rng(seed)
        problem = self.family(rng, self.m, self.n)
        centre = getattr(problem, self.varying)
        return problem, centre * rng.uniform(0.9, 1.1, (self.count, len(centre)))


@dataclass(frozen=True)
class NetlibModel:
    """One file. The table has a row for each class of size, with the geometric mean of its models."""

    name: str
    row: str
    path: Path
    mode = "sparse"
    varying = ""
    count = 1

    def problems(self, seed):
        return [fastlp.read(self.path)]


def netlib_models():
    index = DATA / "answers.json"
    for file, facts in json.loads(index.read_text()).items() if index.exists() else ():
        sizes = [size for size, cells in NETLIB_CLASSES.items() if facts["rows"] * facts["columns"] <= cells]
        if file.startswith("netlib/") and sizes:
            yield NetlibModel(file.replace("/", "-").split(".")[0], f"netlib-{sizes[0]}", DATA / file)


WORKLOADS = [
    Workload("single", packing, 5, 5, 200),
    Workload("single", mixed, 10, 10, 200),
    Workload("single", mixed, 30, 30, 50),
    Workload("single", packing, 100, 100, 10),
    Workload("single", mixed, 100, 100, 10),
    Workload("single", mixed, 300, 300, 2),
    Workload("single", mixed, 1000, 1000, 1),
    Workload("single", ball, 100, 6, 50),
    Workload("single", ball, 2000, 20, 3),
    Workload("single", knapsack, 5, 200, 50),
    Workload("single", knapsack, 20, 2000, 1),
    Workload("batch", packing, 5, 5, 5000),
    Workload("batch", mixed, 10, 10, 5000),
    Workload("batch", ball, 40, 4, 5000),
    Workload("batch", mixed, 30, 30, 1000),
    Workload("batch", packing, 5, 10, 100_000, "row_upper"),
    Workload("batch", packing, 30, 30, 5000, "c"),
    Workload("batch", packing, 100, 100, 5000, "row_upper"),
    Workload("warm", packing, 10, 10, 500, "row_upper"),
    Workload("warm", packing, 100, 100, 100, "row_upper"),
    Workload("warm", packing, 100, 100, 100, "c"),
    Workload("warm", knapsack, 10, 500, 100, "c"),
    Workload("sparse", transport, 100, 1000, 3),
    Workload("sparse", scattered, 200, 300, 3),
    Workload("sparse", scattered, 1000, 1500, 1),
    Workload("written", families.box_rows, 220, 100, 10),
    Workload("written", families.quantile, 2000, 4020, 1),
    Workload("written", families.deviations, 1000, 510, 2),
    Workload("written", families.storage, 500, 2500, 2),
    Workload("written", transport, 200, 10_000, 1),
    Workload("written", families.losses, 2000, 508, 1),
    Workload("written", families.decisions, 1500, 60, 2),
    Workload("written", families.in_units, 100, 100, 10),
    Workload("written", families.flow, 600, 3000, 1),
    Workload("written", families.lots, 840, 1600, 1),
    *netlib_models(),
]
