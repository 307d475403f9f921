"""Running a snippet in a process of its own, for tests of signals, memory and the environment."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals or fork")
plain_linux_only = pytest.mark.skipif(
    sys.platform != "linux" or "ASAN_OPTIONS" in os.environ, reason="needs Linux's own memory accounting"
)


def run_python(code, **environment):
    """The snippet's output. It must succeed; the timeout only keeps a hang from stopping the suite."""
    command = [sys.executable, "-c", "import numpy as np, fastlp\n" + textwrap.dedent(code)]
    done = subprocess.run(
        command, cwd=ROOT, env={**os.environ, **environment}, capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()
