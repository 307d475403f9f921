"""Reads what pytest-benchmark saved. Every time is the best round's, in seconds for one LP."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import geometric_mean

from benchmarks.peers import TIME_LIMIT


@dataclass(frozen=True)
class Lead:
    """A peer's time as a multiple of fastlp's."""

    ratio: float
    stopped: bool  # by its time limit, so the true ratio is greater
    failed: bool  # it gave up on some LP, so its time does not count


def records(saved, table):
    for benchmark in saved["benchmarks"]:
        labels = benchmark["extra_info"]
        if labels.get("table") == table:
            yield {"seconds": benchmark["stats"]["min"] / labels.get("count", 1), **labels}


def grouped(items, key):
    groups = defaultdict(list)
    for item in items:
        groups[item[key]].append(item)
    return groups


def contests(saved, table="peers"):
    """For each row, its name, fastlp's time and the lead over each peer."""
    for row, entries in grouped(records(saved, table), "row").items():
        runs = grouped(entries, "solver")
        if "fastlp" in runs:
            ours = geometric_mean(run["seconds"] for run in runs.pop("fastlp"))
            yield row, ours, {peer: lead(theirs, ours) for peer, theirs in runs.items()}


def lead(runs, ours):
    timed_out = [run["seconds"] * run["count"] >= TIME_LIMIT for run in runs if run["unsolved"]]
    return Lead(geometric_mean(run["seconds"] for run in runs) / ours, any(timed_out), not all(timed_out))


def least_lead(leads):
    """The lead over the fastest peer that did not fail, if there is one."""
    return min(
        (each for each in leads.values() if not each.failed), key=lambda each: each.ratio, default=None
    )
