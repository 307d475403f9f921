"""Fuzz the MPS or the LP reader with atheris, starting from the example models.

Usage: python fuzz/fuzz_readers.py mps|lp [SECONDS] [libFuzzer's flags]

Reading must give a Problem or a FormatError, and a Problem must survive being written and read again.
An input that does otherwise is saved as crash-*, timeout-* or oom-* in build/fuzz/, beside the corpus.
"""

import io
import sys
import warnings
from functools import partial
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["fastlp"]):
    from fastlp import FormatError, read, write

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build" / "fuzz"
NUMBERS = ("c", "A", "row_lower", "row_upper", "lower", "upper", "offset", "maximize")
COMMON_WORDS = [
    "inf",
    "nan",
    "1e30",
    "1e999",
    "-0",
    "1,5",
    "1.00000000000000000001",
    "\N{MINUS SIGN}",
    "\xa0",
]
WORDS = {
    "mps": [
        *("RANGES\n RNG wood 5\n", "OBJNAME profit\n", "*SENSE:Maximize\n", "QUADOBJ\n", "1D3", " $ "),
        *(" M 'MARKER' 'INTORG'\n", " M 'MARKER' 'INTEND'\n", "a b     ", " E  "),
        *(
            f" {kind} BND       chairs    -1\n"
            for kind in ("UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "SC")
        ),
    ],
    "lp": [
        *(
            "\nGenerals\n",
            "\nBinaries\n",
            "\nsemi\n",
            "\nsos\n",
            " free\n",
            "1 <= ",
            "~upper",
            "->",
            "[",
            "]",
        ),
        *("\N{LESS-THAN OR EQUAL TO}", "\N{INFINITY}", "\\ENCODING=ISO-8859-2\n"),
    ],
}


def check(format, data):
    file = io.BytesIO(data)
    file.name = f"model.{format}"
    try:
        problem = read(file, relax=True)
    except FormatError:
        return
    copy = io.BytesIO()
    write(problem, copy, format=format)
    again = read(io.BytesIO(copy.getvalue()))
    for name in NUMBERS:
        assert np.array_equal(getattr(again, name), getattr(problem, name)), name


def fuzz(format, seconds="60", *flags):
    warnings.simplefilter("error")
    warnings.simplefilter("ignore", UserWarning)
    corpus, words = WORK / format, WORK / f"{format}.words"
    corpus.mkdir(parents=True, exist_ok=True)
    for example in (ROOT / "examples").glob(f"*.{format}"):
        (corpus / example.name).write_bytes(example.read_bytes())
        write(read(example), corpus / f"rewritten-{example.name}")
        write(read(example), corpus / f"{example.name}.gz")
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in COMMON_WORDS + WORDS[format])
    words.write_text("".join(f'"{word}"\n' for word in escaped))
    limits = [f"-max_total_time={seconds}", "-timeout=10", "-rss_limit_mb=1024", "-max_len=2048"]
    places = [str(corpus), f"-dict={words}", f"-artifact_prefix={WORK}/"]
    atheris.Setup([sys.argv[0], *places, *limits, *flags], partial(check, format))
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in WORDS:
        sys.exit(__doc__)
    fuzz(*sys.argv[1:])
