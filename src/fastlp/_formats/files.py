"""`read` and `write`: from a path or an open file to a format, and back."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import IO, Any, Literal

from fastlp._formats import lp_writer, mps_writer
from fastlp._formats.constant import fold_constant
from fastlp._formats.lp_reader import read_lp
from fastlp._formats.mps_reader import read_mps
from fastlp._formats.names import safe_names
from fastlp._formats.packing import contents, packed
from fastlp._formats.replacing import replacing
from fastlp._formats.source import Source, quoted
from fastlp._model.problem import Problem, require_problem

_READERS = {"mps": read_mps, "lp": read_lp}
_WRITERS = {"mps": (mps_writer.respell, mps_writer.lines), "lp": (lp_writer.respell, lp_writer.lines)}
_EXTENSION = re.compile(r"(?:\.(?P<format>mps|lp))?(?:\.(?P<packing>gz|bz2|xz))?\Z", re.I | re.A)
_OPENING = re.compile(r"\s*(?:(?P<mps>\*|(?:NAME|ROWS|OBJSENSE?|OBJNAME)\s)|(?P<lp>\\|/[*/]|MIN|MAX))?", re.I)


def read(path: str | os.PathLike[str] | IO[Any], *, relax: bool = False) -> Problem:
    """Read a model in MPS (free or fixed) or CPLEX LP format.

    The format, the compression (gzip, bzip2 or xz) and the encoding are all told from the contents.

    Parameters
    ----------
    path : str, path-like or file object
        The file. An open one, text or binary, is read from where it stands and left open.
    relax : bool
        Whether to read integer variables as continuous ones within their bounds.

    Returns
    -------
    Problem
        With the file's names. A large matrix stays sparse until it is solved or ``A`` is read.

    Raises
    ------
    FormatError
        If the file is malformed, ambiguous or too large, or holds more than a linear program. The
        message names the file, the line and the cause.
    OSError
        If the file cannot be opened.

    Warns
    -----
    UserWarning
        If other readers take a line differently, and the file does not show which tool wrote it, or if a
        number of 1e20 or more leaves no feasible point. The message names the line and the reading.

    Notes
    -----
    Tabs, non-breaking spaces, blank lines, the Unicode minus, accented names and keywords in any case are
    all fine. The manual's page on files has the cases that depend on the writer.

    MPS is read as free format, or failing that as fixed format, where names may hold spaces.

    - The first ``N`` row, or the one in ``OBJNAME``, is the objective. Other ``N`` rows are dropped, and a
      range on the objective is ignored.
    - PuLP 4, and lp_solve in fixed format, negate the costs of a maximisation. They are restored.
    - A column between integer markers that has no bound lies in ``[0, 1]``.
    - Set names are optional. If several sets clash, the first is read, and otherwise they are merged;
      either way with a warning.
    - A column that is only in ``BOUNDS`` has no entries.
    - ``1.5D3`` and ``Inf`` are numbers, and ``$`` or ``*`` after a line's fields starts a comment.
    - An undeclared row is refused. So is a repeated row, column or coefficient, and a right side, range or
      bound that is repeated in one set.

    In LP format:

    - ``1 <= x + y <= 4`` is a ranged row. ``2 * x``, and the typeset relations and infinity, are accepted.
    - A name runs to its closing bracket, as in ``x[-1]`` and ``flow[New-York,2]``.
    - The terms of a variable that stands twice add up. A variable on the right side is refused.
    - A constant is kept in the objective, also from GLPK's comment, and in a row is moved to the right.
    - A repeated label gives two rows of one name. A row with none is ``r1``, ``r2``, ... by its place.
    - Of two bounds on one side the later holds, but a binary variable stays within ``[0, 1]``.
    - A comment starts with a backslash. ``/* */`` and ``//`` are refused.

    Examples
    --------
    >>> import io
    >>> read(io.StringIO("maximize 3 x + 2 y subject to x + y <= 4 end"))
    <Problem: maximise, 1 x 2>
    """
    name = _name_of(path, "read")
    source = Source(name, contents(path, name))
    draft = _READERS[_format_of(source)](source)
    if draft.first_integer and not relax:
        line, column = draft.first_integer
        advice = "for the relaxation, pass relax=True (--relax to the command)"
        raise source.error(line, f"column {quoted(column)} is integer, but fastlp solves only LPs; {advice}")
    fold_constant(draft, source.text)
    for line, cause in draft.warnings:
        warnings.warn(source.cite(line, cause), stacklevel=2)
    return draft.problem()


def write(
    problem: Problem, path: str | os.PathLike[str] | IO[Any], *, format: Literal["mps", "lp"] | None = None
) -> None:
    """Write a model in MPS or CPLEX LP format, so that `read` gives back the same numbers to the bit.

    Parameters
    ----------
    problem : Problem
        The model.
    path : str, path-like or file object
        The file. A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed. If writing fails, an
        existing file stays as it was. An open file, text or binary, gets plain text and is left open.
    format : {"mps", "lp"}, optional
        By default the file's extension decides. An open file without one gets MPS.

    Raises
    ------
    ValueError
        If the format is unknown, or it is MPS and a row's bounds cross.
    OSError
        If the file cannot be written.

    Warns
    -----
    UserWarning
        If names had to be replaced, because they are repeated or the format cannot hold them.

    Notes
    -----
    A name may have 240 bytes. ``a b`` becomes ``a_b``, and in LP format ``x[1]`` becomes ``x(1)``. There
    ``inflow`` and ``e1``, which some readers take for numbers, become ``_inflow`` and ``_e1``.

    MPS is written in free format, in the fixed columns where names and numbers fit. A ranged row is in
    ``RANGES``, with 21 digits where no float gives the far bound exactly. In LP format it is the two rows
    ``name`` and ``name~upper``, and the objective lists every column, which keeps their order. In both, a
    free row has the upper bound 1e30, and the objective's constant is the cost of the column ``constant``.

    Examples
    --------
    >>> import sys
    >>> write(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True), sys.stdout, format="lp")
    Maximize
     obj: + 3 x1 + 2 x2
    Subject To
     r1: + x1 + x2 <= 4
    Bounds
    End
    """
    require_problem(problem)
    name = _name_of(path, "write")
    extension, packing = _extensions(name)
    chosen = format or extension or ("mps" if hasattr(path, "write") else None)
    if chosen is None:
        raise ValueError(f"cannot tell the format of {name}: end its name in .mps or .lp, or give the format")
    if chosen not in _WRITERS:
        raise ValueError(f"format must be 'mps' or 'lp', not {format!r}")
    respell, lines = _WRITERS[chosen]
    names = safe_names(problem, respell)
    if names.changes:
        warnings.warn(names.warning(chosen), stacklevel=2)
    if isinstance(path, str | bytes | os.PathLike):
        with replacing(name) as file, packed(file, packing) as stream:
            _send(lines(problem, names), stream)
    else:
        _send(lines(problem, names), path)


def _name_of(path: object, method: str) -> str:
    if isinstance(path, str | bytes | os.PathLike):
        return os.fsdecode(path)
    if not hasattr(path, method):
        raise TypeError(f"path must be a file's name or an open file, not {type(path).__name__}")
    name = getattr(path, "name", None)
    return os.fsdecode(name) if name and isinstance(name, str | bytes | os.PathLike) else "<file>"


def _extensions(name: str) -> tuple[str, str]:
    """The format and the compression that a file's name shows, each empty if it shows none."""
    match = _EXTENSION.search(name.lower())
    return (match["format"] or "", match["packing"] or "") if match else ("", "")


def _format_of(source: Source) -> str:
    opening = _OPENING.match(source.text)
    if not source.text or source.text.isspace():
        raise source.error(1, "the file is empty")
    if format := (opening and opening.lastgroup) or _extensions(source.name)[0]:
        return format
    line = source.line_at(opening.end() if opening else 0)
    raise source.error(line, "expected NAME or ROWS to open an MPS file, or Minimize or Maximize an LP file")


def _send(lines: Iterator[str], stream: IO[Any]) -> None:
    takes_text = _takes_text(stream)
    while block := list(islice(lines, 4096)):
        text = "\n".join(block) + "\n"
        stream.write(text if takes_text else text.encode())


def _takes_text(stream: IO[Any]) -> bool:
    try:
        stream.write("")
    except TypeError:
        return False
    return True
