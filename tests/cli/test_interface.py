"""What scripts depend on. A change here breaks them."""

import argparse
import json

import fastlp
from fastlp._cli.arguments import parser
from fastlp._engine.vector import vector_path
from tests.formats.support import EXAMPLES


def flags(command):
    return {flag for action in command._actions for flag in action.option_strings or [action.dest]}


def test_the_flags():
    top = parser()
    (commands,) = (
        action.choices for action in top._actions if isinstance(action, argparse._SubParsersAction)
    )
    assert flags(top) == {"-h", "--help", "--version", "command"}
    assert {name: flags(command) for name, command in commands.items()} == {
        "solve": {
            *("-h", "--help", "file", "--relax", "--rule", "--start", "--anticycling", "--time-limit"),
            *("--max-memory", "--json", "--duals", "--steps", "--sensitivity", "--plot", "--output"),
            "--no-presolve",
        },
        "convert": {"-h", "--help", "file", "target", "--relax", "--format"},
    }


def test_the_json_keys(run):
    report = json.loads(run("solve", EXAMPLES / "workshop.lp", "--json", "--steps", "--sensitivity").out)
    assert list(report) == [
        *("status", "message", "objective", "iterations", "x", "reduced_costs", "activity", "duals"),
        *("certificate", "steps", "sensitivity", "conflict", "ray"),
    ]
    assert list(report["steps"][0]) == ["entering", "leaving", "phase", "objective", "degenerate"]
    assert list(report["sensitivity"]) == ["c", "row_lower", "row_upper", "lower", "upper"]


def test_the_version_names_the_vector_path(run):
    assert run("--version") == (0, f"fastlp {fastlp.__version__} (vector path: {vector_path()})\n", "")


def test_the_help_lists_the_exit_codes(run):
    code, out, _ = run("solve", "--help")
    codes = [int(line.split()[0]) for line in out.partition("exit codes:\n")[2].splitlines()]
    assert (code, codes) == (0, [0, 1, 2, 11, 12, 13, 14, 15, 130, 141])
