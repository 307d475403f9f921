"""Install fastlp as a new user would, in a clean environment outside the checkout, and solve a model.

The source is whatever pip takes: a wheel, an sdist or a git URL. A wheel gets no compiler on the path,
until the tests, which may build extensions against it.
"""

import argparse
import json
import os
import shutil
import subprocess
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORKSHOP_OPTIMUM = 2120


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", help="a wheel, an sdist or a git+file:// URL")
    parser.add_argument("--also", nargs="+", default=[], metavar="PACKAGE", help="install these beside it")
    parser.add_argument("--tests", nargs="+", default=[], metavar="PATH", help="then run these tests on it")
    return parser.parse_args()


def try_install(source, also, tests, home):
    venv.create(home / "venv", with_pip=True)
    programs = home / "venv" / "bin"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    if source.endswith(".whl"):
        environment["PATH"] = str(programs)

    def run(program, *arguments, **keywords):
        command = [programs / program, *arguments]
        return subprocess.run(command, cwd=home, env=environment, check=True, **keywords)

    run("pip", "install", "--quiet", "--no-compile", source, *also)
    run("fastlp", "--version")
    model = shutil.copy(ROOT / "examples" / "workshop.mps", home)
    answer = json.loads(run("fastlp", "solve", model, "--json", stdout=subprocess.PIPE).stdout)
    if abs(answer["objective"] - WORKSHOP_OPTIMUM) > 1e-6:
        raise SystemExit(f"the objective is {answer['objective']}, not {WORKSHOP_OPTIMUM}")
    if tests:
        environment["PATH"] = os.environ["PATH"]
        run("pip", "install", "--quiet", "--no-compile", "pytest", "hypothesis")
        run("python", "-m", "pytest", "--quiet", *(Path(path).resolve() for path in tests))


def main():
    arguments = parse_arguments()
    source = arguments.source if "://" in arguments.source else str(Path(arguments.source).resolve())
    with tempfile.TemporaryDirectory() as home:
        try:
            try_install(source, arguments.also, arguments.tests, Path(home))
        except subprocess.CalledProcessError as error:
            raise SystemExit(str(error)) from None
    print(f"{arguments.source} installs and solves")


if __name__ == "__main__":
    main()
