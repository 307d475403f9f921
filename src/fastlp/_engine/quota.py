"""The CPU quota of the container, or other Linux control group, that the process runs in."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache


@cache
def cpu_quota(memberships: str = "/proc/self/cgroup", mount: str = "/sys/fs/cgroup") -> int | None:
    """In cores, rounded up. None where there is none. The least quota of any enclosing group holds."""
    quotas: list[int] = []
    with suppress(OSError, ValueError):
        for membership in _read(memberships).splitlines():
            _, controllers, group = membership.split(":", 2)
            if not controllers:  # version 2
                quotas += _quotas(mount, group, "cpu.max")
            elif "cpu" in controllers.split(","):
                quotas += _quotas(f"{mount}/cpu", group, "cpu.cfs_quota_us", "cpu.cfs_period_us")
    return min(quotas, default=None)


def _quotas(mount: str, group: str, *files: str) -> Iterator[int]:
    """From the mount down to the group. A container may see its own group as the mount, and no others."""
    path = group.rstrip("/").split("/")
    for depth in range(len(path)):
        folder = os.path.join(mount, *path[1 : depth + 1])
        with suppress(OSError, ValueError):  # "max" is no number
            quota, period = (int(word) for name in files for word in _read(f"{folder}/{name}").split())
            if quota > 0 and period > 0:
                yield math.ceil(quota / period)


def _read(path: str) -> str:
    """By the system's own calls, which still work while Python shuts down."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        return os.read(descriptor, 1 << 16).decode()
    finally:
        os.close(descriptor)
