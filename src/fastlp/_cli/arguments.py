"""The command's flags."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from fastlp import __version__
from fastlp._cli import exits
from fastlp._engine.vector import vector_path
from fastlp._markup.markup import printable
from fastlp._model.options import GUARDS, MAX_MEMORY, RULES, STARTS

_SIZE = re.compile(r"(\d+\.?\d*(?:e\d+)?) ?(?:([kmgt])i?)?b?", re.I | re.A)
_MODEL_HELP = "an MPS or LP file, plain or compressed, or - for standard input"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **keywords: Any) -> None:
        # An abbreviation would stop working once another flag began the same way.
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **keywords)

    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    return parser().parse_args(arguments)


def parser() -> argparse.ArgumentParser:
    top = _Parser(prog="fastlp", description="Solve and convert linear programs.", epilog=exits.HELP)
    top.add_argument(
        "--version", action="version", version=f"fastlp {__version__} (vector path: {vector_path()})"
    )
    commands = top.add_subparsers(dest="command", required=True)
    solve = commands.add_parser("solve", help="solve a model file", epilog=exits.HELP)
    convert = commands.add_parser("convert", help="write a model file in another format")
    for command in (solve, convert):
        command.add_argument("file", metavar="FILE", help=_MODEL_HELP)
        command.add_argument("--relax", action="store_true", help="treat integer variables as continuous")
    _add_method(solve.add_argument_group("how to solve").add_argument)
    _add_reports(solve.add_argument_group("what to report").add_argument)
    convert.add_argument(
        "target",
        metavar="TARGET",
        help="a .mps or .lp file, also with .gz, .bz2 or .xz, or - for standard output",
    )
    convert.add_argument("--format", choices=("mps", "lp"), help="default: by TARGET's extension; mps for -")
    return top


def _add_method(add: Callable[..., object]) -> None:
    add("--rule", choices=RULES, help="the pivot rule (default: auto, or dantzig with --steps or --plot)")
    add("--start", choices=STARTS, help="how to find a first feasible point")
    add("--anticycling", choices=GUARDS, help="the guard against cycling")
    add(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="stop the solve after this long, not counting the reading",
    )
    add(
        "--no-presolve",
        dest="presolve",
        action="store_false",
        default=None,
        help="solve the model as it is written",
    )
    add(
        "--max-memory",
        type=_size,
        metavar="SIZE",
        help=f"the largest tableau to allow, as in 500M or 16G (default: {MAX_MEMORY / 2**30:g}G)",
    )


def _add_reports(add: Callable[..., object]) -> None:
    add("--json", action="store_true", help="print the whole solution as JSON")
    add("--duals", action="store_true", help="also print reduced costs, duals and any certificate")
    add("--steps", action="store_true", help="print the dictionary at each pivot")
    add("--sensitivity", action="store_true", help="print the ranges over which the basis stays optimal")
    add(
        "--plot",
        type=_ending_in(".png", ".svg", ".pdf"),
        metavar="FILE",
        help="draw the solve in a .png, .svg or .pdf file",
    )
    add(
        "--output",
        type=_ending_in(".json", ".csv"),
        metavar="FILE",
        help="write the solution to a .json or .csv file",
    )


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of seconds, 0 or more, not {text!r}")
    return seconds


def _size(text: str) -> float:
    match = _SIZE.fullmatch(text)
    if match is None:
        raise argparse.ArgumentTypeError(f"expected a size such as 500M or 16G, not {text!r}")
    return float(match[1]) * 1024.0 ** " kmgt".index((match[2] or " ").lower())


def _ending_in(*extensions: str) -> Callable[[str], Path]:
    def path(text: str) -> Path:
        if Path(text).suffix.lower() not in extensions:
            raise argparse.ArgumentTypeError(f"{text!r} must end in {' or '.join(extensions)}")
        return Path(text)

    return path
