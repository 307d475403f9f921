"""Checks that what builds and tests each wheel of a release can be installed from wheels on its platform.

It resolves the dependency groups with uv, for each runner of the release workflow and each Python that
cibuildwheel is told to build for. It needs the network, and Python 3.11 or later.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from itertools import product
from pathlib import Path

import tomllib

ROOT = Path(__file__).resolve().parents[1]
PLATFORMS = {
    "ubuntu-24.04": "x86_64-manylinux_2_28",
    "ubuntu-24.04-arm": "aarch64-manylinux_2_28",
    "macos-15": "aarch64-apple-darwin",
    "macos-15-intel": "x86_64-apple-darwin",
    "windows-2025": "x86_64-pc-windows-msvc",
}
MACOS = "15.0"


def runners() -> list[str]:
    workflow = (ROOT / ".github/workflows/release.yml").read_text("utf-8")
    return re.findall(r"os: \[(.*)\]", workflow)[0].split(", ")


def fault(groups: list[str], platform: str, python: str) -> str:
    """Why the groups cannot be installed there, or nothing."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", "--only-binary", ":all:"]
    command += ["--python-platform", platform, "--python-version", python]
    command += [f"--group={group}" for group in groups]
    environment = {**os.environ, "MACOSX_DEPLOYMENT_TARGET": MACOS}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    return (done.stderr.strip() or "uv failed") if done.returncode else ""


def main() -> int:
    wheels = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["cibuildwheel"]
    pythons = [f"3.{minor}" for minor in range(100) if fnmatch(f"cp3{minor}-any", wheels["build"])]
    groups, builds = ["build", *wheels["test-groups"]], list(product(runners(), pythons))
    failures = 0
    with ThreadPoolExecutor(4) as pool:  # it mostly waits for the index
        causes = pool.map(lambda build: fault(groups, PLATFORMS[build[0]], build[1]), builds)
        for (runner, python), cause in zip(builds, causes, strict=True):
            print(f"{runner}, Python {python}: {cause or 'resolves'}", flush=True)
            failures += bool(cause)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
