"""The ``fastlp`` command. Whatever goes wrong ends in one line and an exit code, never a traceback."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

from fastlp._cli import exits
from fastlp._cli.terminal import complain, prepare_streams


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, by default on ``sys.argv``, and give its exit code."""
    try:
        prepare_streams()
        code = _run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        complain("interrupted")
        code = exits.INTERRUPTED
    except BrokenPipeError:
        code = exits.BROKEN_PIPE
    except Exception as error:
        complain(f"error: {_explained(error)}")
        code = exits.FAILED
    _drop_unwritable_output()
    return code


def _run(arguments: Sequence[str] | None) -> int:
    # Imported here, so that a failure or Ctrl-C while the kernel loads is handled like any other.
    from fastlp._cli.arguments import parse
    from fastlp._cli.commands import convert, solve

    try:
        request = parse(arguments)
    except SystemExit as stop:  # help, the version, or wrong usage
        return int(stop.code or 0)
    with warnings.catch_warnings():
        warnings.simplefilter("default", UserWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
        return solve(request) if request.command == "solve" else convert(request)


def _explained(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if isinstance(error, MemoryError):
        return str(error).replace("max_memory", "--max-memory") or "out of memory"
    if isinstance(error, ValueError | ImportError | OSError):
        return str(error)
    return f"unexpected {type(error).__name__}: {error}"


def _drop_unwritable_output() -> None:
    """Else Python would try once more on its way out, and print the failure."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
