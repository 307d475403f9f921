"""Run one workload under Linux's perf, and list the functions in which the time went."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from time import perf_counter

from benchmarks import product
from benchmarks.workloads import WORKLOADS

BY_NAME = {workload.name: workload for workload in WORKLOADS}
RECORD = "perf record --output=perf.data --quiet --event=cpu-clock"
REPORT = "perf report --input=perf.data --quiet --stdio --sort=dso,symbol --percent-limit=0.5"
CYTHON_PREFIX = re.compile(r"__pyx_[a-z]+_6fastlp_7_kernel_\d*")


def repeat(workload, seconds):
    call, end = product.prepare(workload, seed=0), perf_counter() + seconds
    while perf_counter() < end:
        call()


def profile(workload, seconds):
    command = [sys.executable, "-m", __spec__.name, workload.name, f"--seconds={seconds}", "--bare"]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}  # its idle threads would show as work
    subprocess.run([*RECORD.split(), *command], env=environment, check=True)
    for line in subprocess.check_output(REPORT.split(), text=True).strip("\n").splitlines():
        share, library, _, symbol, *_ = line.split()
        print(f"{share:>7}  {CYTHON_PREFIX.sub('', symbol):<40} {library.split('.')[0]}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workload", choices=BY_NAME, metavar="WORKLOAD", help=", ".join(BY_NAME))
    parser.add_argument("--seconds", type=float, default=5, help="how long to keep solving")
    parser.add_argument("--bare", action="store_true", help="only solve, for another profiler to watch")
    arguments = parser.parse_args()
    if not arguments.bare and not shutil.which("perf"):
        parser.error("perf is not installed; --bare runs the workload under a profiler of your own")
    (repeat if arguments.bare else profile)(BY_NAME[arguments.workload], arguments.seconds)


if __name__ == "__main__":
    main()
