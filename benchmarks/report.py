"""Print the tables of a saved run, and write them as Markdown or draw the charts."""

import argparse
import json
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from tabulate import tabulate

from benchmarks.results import contests, grouped, least_lead, records


def duration(seconds):
    unit, scale = ("s", 1) if seconds >= 0.9995 else ("ms", 1e3) if seconds >= 0.9995e-3 else ("µs", 1e6)
    return f"{seconds * scale:.3g} {unit}"


def times(ratio):
    return f"{ratio:.1f}x" if ratio < 10 else f"{ratio:,.0f}x"


def megabytes(size):
    return "" if size is None else f"{size / 1e6:,.0f} MB"


def lead_text(lead):
    if lead is None:
        return ""
    return "failed" if lead.failed else "over " * lead.stopped + times(lead.ratio)


def peer_rows(saved, table="peers"):
    least = []
    for row, ours, leads in contests(saved, table):
        least.append(least_lead(leads))
        texts = {peer: lead_text(lead) for peer, lead in leads.items()}
        yield {"Workload": row, "fastlp": duration(ours), "Fastest peer": lead_text(least[-1]), **texts}
    if ratios := [lead.ratio for lead in least if lead]:
        yield {"Workload": "geometric mean", "Fastest peer": times(geometric_mean(ratios))}


def cell_rows(saved):
    for row, runs in grouped(records(saved, "cells"), "row").items():
        yield {"Tableau": row} | {
            run["column"]: f"{run['updates'] / run['seconds'] / 1e9:.1f}" for run in runs
        }


def gain_rows(saved, table="gains"):
    for row, runs in grouped(records(saved, table), "row").items():
        seconds = {run["column"]: run["seconds"] for run in runs}
        texts = {way.title(): duration(each) for way, each in seconds.items()}
        yield {
            "Change": row,
            **texts,
            "Gain": times(seconds["before"] / seconds["after"]) if len(runs) > 1 else "",
        }


def call_rows(saved):
    runs = list(records(saved, "calls"))
    for run in runs:
        cheapest = min(each["seconds"] for each in runs)
        yield {
            "Call": run["row"],
            "Time": duration(run["seconds"]),
            "Multiple": times(run["seconds"] / cheapest),
        }


def footprint_rows(saved):
    for run in records(saved, "footprint"):
        sizes = {"Input": megabytes(run.get("input")), "Peak beyond input": megabytes(run.get("peak"))}
        yield {"Task": run["row"], "Time": duration(run["seconds"]), **sizes}


def cluster_rows(saved):
    for run in records(saved, "cluster"):
        yield {"Batch": run["row"], "One LP": duration(run["seconds"]), "Caller busy": f"{run['busy']:.0%}"}


def rule_rows(saved):
    for family, members in grouped(records(saved, "rules"), "family").items():
        for size, runs in grouped(members, "size").items():
            texts = {run["rule"]: f"{run['pivots']:,.0f} in {duration(run['seconds'])}" for run in runs}
            yield {"LP": f"{family}, n = {size}", **texts}


TABLES = {
    "fastlp's time for one LP, and each peer's as a multiple of it": peer_rows,
    "Loops of edits: the time for one edit and solve, beside a warm peer": partial(peer_rows, table="loops"),
    "Billions of cell updates a second, on one thread": cell_rows,
    "Ways of calling on a 10 x 10 LP, beside the cheapest": call_rows,
    "Time for one LP, before and after a change of route": gain_rows,
    "Other libraries from end to end, before and after patch_scipy": partial(gain_rows, table="libraries"),
    "A cluster of two worker processes, with the scheduler in the caller": cluster_rows,
    "Time and memory": footprint_rows,
    "Pivots and time for each rule": rule_rows,
}


def tables(saved, style):
    machine = saved["machine_info"]
    yield (
        f"{machine['cpu'].get('brand_raw', machine['machine'])}, {machine['cpu'].get('count')} cores, "
        f"{machine['system']}, Python {machine['python_version']}; {machine['solvers']}."
    )
    for title, make_rows in TABLES.items():
        if rows := list(make_rows(saved)):
            table = tabulate(rows, "keys", style, disable_numparse=True, stralign="right", colalign=["left"])
            yield f"{title}:\n\n{table}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("saved", type=Path, help="the file that --benchmark-json wrote")
    parser.add_argument("--markdown", type=Path, metavar="FILE", help="write the tables there")
    parser.add_argument("--charts", type=Path, metavar="FOLDER", help="draw speed.png and rules.png there")
    arguments = parser.parse_args()
    try:
        saved = json.loads(arguments.saved.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {arguments.saved}; run the benchmarks first ({error})")
    print("\n\n".join(tables(saved, "simple")))
    if arguments.markdown:
        arguments.markdown.write_text("\n\n".join(tables(saved, "pipe")) + "\n", encoding="utf-8")
    if arguments.charts:
        from benchmarks import charts  # matplotlib is needed for this alone

        charts.draw(saved, arguments.charts)


if __name__ == "__main__":
    main()
