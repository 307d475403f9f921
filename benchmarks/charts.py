"""The charts of a saved run. One whose benchmarks were not run is not drawn."""

from matplotlib.figure import Figure

from benchmarks.results import contests, grouped, records

PEER_STYLES = {"SciPy": "oC0", "HiGHS": "sC1", "GLPK": "DC2", "DAQP": "^C3"}
RULE_MARKERS = "osD^vx"


def speed_chart(rows):
    figure = Figure(figsize=(9, 1.6 + 0.27 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for peer, style in PEER_STYLES.items():
        leads = [(y, leads[peer]) for y, (_, _, leads) in enumerate(rows) if peer in leads]
        for stopped in (False, True):
            points = [(lead.ratio, y) for y, lead in leads if not lead.failed and lead.stopped == stopped]
            look = {"fillstyle": "none"} if stopped else {"label": peer}
            if points:
                axes.plot(*zip(*points, strict=True), style, **look)
    axes.axvline(1, color="black", label="fastlp")
    axes.set_yticks(range(len(rows)), [row for row, _, _ in rows])
    axes.set(xscale="log", ylim=(len(rows) - 0.4, -0.6))
    axes.set_xlabel("Time as a multiple of fastlp's (hollow: stopped at its time limit)")
    axes.xaxis.set_major_formatter("{x:g}x")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(PEER_STYLES) + 1, frameon=False)
    return figure


def rules_chart(families):
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    columns = figure.subplots(2, len(families), sharex="col", squeeze=False).T
    for (pivots, seconds), (family, members) in zip(columns, families.items(), strict=True):
        for marker, (rule, runs) in zip(RULE_MARKERS, grouped(members, "rule").items(), strict=False):
            sizes, look = [run["size"] for run in runs], {"marker": marker, "fillstyle": "none"}
            pivots.semilogy(sizes, [run["pivots"] for run in runs], label=rule, **look)
            seconds.semilogy(sizes, [1e3 * run["seconds"] for run in runs], **look)
        pivots.set(title=family, ylabel="Pivots")
        seconds.set(xlabel="n", ylabel="Milliseconds", xticks=sizes)
    for axes in figure.axes:
        axes.grid(alpha=0.3)
        axes.yaxis.set_major_formatter("{x:,g}")
    figure.legend(
        *columns[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=6, frameon=False
    )
    return figure


def draw(saved, folder):
    folder.mkdir(parents=True, exist_ok=True)
    if rows := list(contests(saved)):
        speed_chart(rows).savefig(folder / "speed.png", dpi=110)
    if families := grouped(records(saved, "rules"), "family"):
        rules_chart(families).savefig(folder / "rules.png", dpi=110)
