"""Text on its way to a terminal: nothing from a file may act on it, or fail to encode."""

from __future__ import annotations

import io
import os
import sys
from contextlib import suppress

from fastlp._markup.markup import printable


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def complain(message: str) -> None:
    with suppress(OSError):
        print(f"fastlp: {printable(message)}", file=sys.stderr)
