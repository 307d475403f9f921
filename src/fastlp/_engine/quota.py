"""The CPU quota of the container, or other Linux control group, that the process runs in."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

_FILES = {"cgroup": ("cpu.cfs_quota_us", "cpu.cfs_period_us"), "cgroup2": ("cpu.max",)}
_ESCAPE = re.compile(r"\\([0-7]{3})")


@cache
def cpu_quota(memberships: str = "/proc/self/cgroup", mounts: str = "/proc/self/mountinfo") -> int | None:
    """In cores, rounded up. None where there is none. The least quota of any enclosing group holds."""
    quotas: list[int] = []
    with suppress(OSError, ValueError):
        groups = dict(_groups(memberships))
        for kind, root, mount in _mounts(mounts):
            if kind in groups:
                # A container may have its own group mounted, and still be told the path on the host.
                group = f"{groups[kind]}/".removeprefix(f"{root.rstrip('/')}/")
                quotas += _quotas(mount, group, *_FILES[kind])
    return min(quotas, default=None)


def _groups(memberships: str) -> Iterator[tuple[str, str]]:
    """The type of file system and the path of each group that can limit the process's CPU time."""
    for membership in _read(memberships).splitlines():
        _, controllers, group = membership.split(":", 2)
        if not controllers or "cpu" in controllers.split(","):
            yield "cgroup" if controllers else "cgroup2", group


def _mounts(mounts: str) -> Iterator[tuple[str, str, str]]:
    """The type, the mounted group and the folder of each hierarchy that can hold a CPU quota."""
    for line in _read(mounts).split("\n"):
        place, _, system = line.partition(" - ")
        kind, options = system.partition(" ")[0], system.rpartition(" ")[2]
        if kind == "cgroup2" or (kind == "cgroup" and "cpu" in options.split(",")):
            root, mount = (
                _ESCAPE.sub(lambda code: chr(int(code[1], 8)), path) for path in place.split(" ")[3:5]
            )
            yield kind, root, mount


def _quotas(mount: str, group: str, *files: str) -> Iterator[int]:
    """From the mount down to the group."""
    path = [name for name in group.split("/") if name]
    for depth in range(len(path) + 1):
        folder = os.path.join(mount, *path[:depth])
        with suppress(OSError, ValueError):  # "max" is no number
            quota, period = (int(word) for name in files for word in _read(f"{folder}/{name}").split())
            if quota > 0 and period > 0:
                yield math.ceil(quota / period)


def _read(path: str) -> str:
    """By the system's own calls, which still work while Python shuts down."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        return os.fsdecode(b"".join(iter(lambda: os.read(descriptor, 1 << 16), b"")))
    finally:
        os.close(descriptor)
