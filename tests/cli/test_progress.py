import io
import sys

import pytest

import fastlp
from fastlp._cli import commands, progress
from tests.formats.support import EXAMPLES


class Terminal(io.StringIO):
    def isatty(self):
        return True


def drawn(stream, times, monkeypatch):
    """What heartbeats at these readings of a mock clock put on the stream."""
    monkeypatch.setattr(progress, "monotonic", iter([0, *times]).__next__)
    with progress.ProgressLine(stream) as line:
        for beat in range(len(times)):
            line(1000 * beat, 2.5)
    return stream.getvalue()


def test_a_long_solve_shows_a_line_and_wipes_it(monkeypatch):
    first, second = "1 s, 1,000 iterations, objective 2.5", "2 s, 3,000 iterations, objective 2.5"
    assert drawn(Terminal(), [0.5, 1.1, 1.2, 2], monkeypatch).split("\r") == [
        first,
        second,
        " " * len(second),
        "",
    ]


def test_a_short_solve_or_a_file_gets_none(monkeypatch):
    assert drawn(Terminal(), [0.1, 0.9], monkeypatch) == ""
    assert drawn(io.StringIO(), [5, 10], monkeypatch) == ""


@pytest.mark.parametrize("flags", [[], ["--steps"]])
def test_the_command_shows_it(run, monkeypatch, flags):
    def long_solve(problem, heartbeat):
        heartbeat(1000, 2.5)
        return fastlp.solve(problem)

    terminal = Terminal()
    monkeypatch.setattr(commands, "solve_watched", long_solve)
    monkeypatch.setattr(progress, "_DELAY", 0)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", terminal)
        run("solve", EXAMPLES / "workshop.mps", *flags)
    assert "iterations, objective" in terminal.getvalue()
