"""How many threads there are, where they run, and that they are gone when the call ends."""

import os
import sys

import pytest

from fastlp._engine import cores
from fastlp._engine.quota import cpu_quota
from tests.engine.processes import run_python

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's view of its threads")


def version_1(folder, quota, mount="cpu"):
    return {f"{mount}/{folder}/cpu.cfs_quota_us": quota, f"{mount}/{folder}/cpu.cfs_period_us": "100000\n"}


def quota_in(folder, memberships, mounts, files):
    """``mounts`` holds the root, the folder and the file system of each."""
    table = ""
    for root, mount, system in mounts:
        path = (folder / mount).as_posix().replace(" ", r"\040")
        table += f"31 25 0:27 {root} {path} rw,nosuid shared:9 - {system}\n"
    for name, text in (
        files | {"mounts": table} | ({"memberships": memberships} if memberships else {})
    ).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return cpu_quota(str(folder / "memberships"), str(folder / "mounts"))


@pytest.mark.parametrize(
    ("memberships", "files", "expected"),
    [
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/\n", {"cpu.max": "5000 100000\n"}, 1),
        ("0::/\n", {"cpu.max": "max 100000\n"}, None),
        ("0::/pod/job\n", {"pod/cpu.max": "300000 100000", "pod/job/cpu.max": "800000 100000"}, 3),
        ("0::/pod/job\n", {"pod/cpu.max": "max 100000", "pod/job/cpu.max": "400000 50000"}, 8),
        ("0::/pod\n", {"other/cpu.max": "100000 100000"}, None),
        ("3:cpuset:/\n2:cpu,cpuacct:/docker/a1\n0::/\n", version_1(".", "400000\n"), 4),
        ("1:cpu:/job\n", version_1(".", "-1\n") | version_1("job", "200000\n"), 2),
        ("1:cpu:/\n", version_1(".", "-1\n"), None),
        ("0::/\n", {"cpu.max": "100000 0"}, None),
        ("nonsense", {}, None),
        (None, {}, None),
    ],
)
def test_a_containers_quota_is_read(memberships, files, expected, tmp_path):
    mounts = [("/", ".", "cgroup2 cgroup2 rw"), ("/", "cpu", "cgroup cgroup rw,cpu,cpuacct")]
    assert quota_in(tmp_path, memberships, mounts, files) == expected


@linux_only
@pytest.mark.parametrize("mount", ["cpu,cpuacct", "cpuacct,cpu", "other place"])
@pytest.mark.parametrize(
    ("root", "group", "folder"),
    [("/", "/", "."), ("/", "/a/job", "a/job"), ("/docker/a1", "/docker/a1", "."), ("/a", "/a/job", "job")],
)
def test_version_1_is_found_wherever_it_is_mounted(mount, root, group, folder, tmp_path):
    others = [("/", f"disk{k}", "ext4 /dev/sda rw") for k in range(2000)]
    mounts = [*others, ("/", "set", "cgroup cgroup rw,cpuset"), (root, mount, "cgroup cgroup rw,cpuacct,cpu")]
    files = version_1(".", "-1", mount) | version_1(folder, "300000", mount) | version_1(".", "100000", "set")
    assert quota_in(tmp_path, f"4:cpuset:/\n3:cpu,cpuacct:{group}\n", mounts, files) == 3


@pytest.mark.parametrize(("quota", "expected"), [(None, 6), (2, 2), (9, 6)])
def test_the_default_count_keeps_to_the_quota(quota, expected, monkeypatch):
    monkeypatch.setattr(os, "process_cpu_count", lambda: 6, raising=False)
    monkeypatch.setattr(cores, "cpu_quota", lambda: quota)
    assert cores.usable_cores() == expected


@linux_only
def test_each_thread_works_once_and_may_use_every_core():
    seen = []
    cores.work_together(lambda _: seen.append(os.sched_getaffinity(0)), 4)
    assert seen == [os.sched_getaffinity(0)] * 4


@linux_only
def test_no_thread_is_left_when_the_call_returns():
    assert (
        run_python("""
        import os
        from fastlp._engine.cores import work_together
        threads = lambda: int(open("/proc/self/stat").read().split()[19])  # as os.fork counts them
        before = threads()
        print(sum(work_together(id, 3) or threads() != before for _ in range(300)))
    """)
        == "0"
    )


def test_a_batch_runs_while_python_shuts_down():
    assert (
        run_python("""
        import sys

        class Late:
            def __del__(self, solve=fastlp.linprog_batch, c=-np.ones((9000, 4)), sys=sys):
                print(sys.is_finalizing(), solve(c, bounds=(0, 1), threads=2).fun[-1])

        late = Late()
    """)
        == "True -4.0"
    )
