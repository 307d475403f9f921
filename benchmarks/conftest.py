import subprocess
import sys
from importlib.metadata import version
from time import perf_counter

import pytest

from benchmarks.peers import PEERS

SECONDS_EACH = 0.2


def pytest_addoption(parser):
    parser.addoption("--seed", type=int, default=0, help="seeds the generated LPs")


@pytest.fixture
def seed(request):
    return request.config.getoption("--seed")


@pytest.fixture
def measure(benchmark):
    """Time a call and return its result. The keywords tell the report where the time belongs."""

    def run(call, **labels):
        start = perf_counter()
        call()  # warms the caches, and shows how many rounds fit
        rounds = min(100, round(SECONDS_EACH / (perf_counter() - start)) + 1)
        benchmark.group = labels.get("row")
        benchmark.extra_info.update(labels)
        return benchmark.pedantic(call, rounds=rounds)

    return run


@pytest.fixture
def note(benchmark):
    """Add to what the report knows of this benchmark."""
    return benchmark.extra_info.update


def pytest_benchmark_update_machine_info(machine_info):
    ours = subprocess.check_output([sys.executable, "-m", "fastlp", "--version"], text=True).strip()
    theirs = [f"{peer.package} {version(peer.package)}" for peer in PEERS.values()]
    machine_info["solvers"] = ", ".join([ours, *theirs])
