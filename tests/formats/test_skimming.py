"""The readers take usual spellings in bulk. That must change no model and no error."""

import random
import re
import warnings

import pytest

import fastlp
from fastlp._formats import lp_syntax, source
from fastlp._formats.mps_columns import Columns
from tests.formats.support import EXAMPLES, model, parse, written

WORDS = [
    *(
        "\n",
        "\n ",
        "+",
        "-",
        "3",
        "1_0",
        "1e999",
        "nan",
        "inf",
        "2,5",
        "1e+",
        "*",
        "$",
        ":",
        "<=",
        "=",
        "(x",
        "x",
    ),
    *("tables", "chairs", "wood", "labour", "profit", "wood:", "end", "bounds", "st", "RHS"),
    *("\n m 'MARKER' 'INTORG'\n", "\n tables wood 1\n", "\n chairs sets 1\n", "\n new sets 1\n"),
]


def mutants(text, count):
    rng = random.Random(0)
    for _ in range(count):
        pieces = re.findall(r"\s+|\S+", text)
        for _ in range(rng.randint(0, 2)):
            k = rng.randrange(len(pieces))
            pieces[k : k + rng.randint(0, 2)] = rng.choice(
                [[], [rng.choice(WORDS)], [" ", rng.choice(WORDS), " "]]
            )
        yield "".join(pieces)


def outcome(text):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return model(parse(text, relax=True))
    except fastlp.FormatError as error:
        return str(error)


@pytest.mark.parametrize(("format", "block"), [("mps", 1), ("mps", 90), ("lp", 1)])
def test_skimming_changes_nothing(format, block, monkeypatch):
    example = fastlp.read(EXAMPLES / "workshop.mps")
    texts = [
        *mutants(written(example, format), 700),
        *mutants((EXAMPLES / f"workshop.{format}").read_text(), 700),
    ]
    monkeypatch.setattr(source, "_BLOCK", block)
    skimmed = list(map(outcome, texts))
    assert 100 < sum(isinstance(result, str) for result in skimmed) < len(texts) - 100

    monkeypatch.setattr(Columns, "_skim", lambda self, block: False)
    for pattern in ("PLAIN_OBJECTIVE", "PLAIN_ROW", "PLAIN_BOUND"):
        monkeypatch.setattr(lp_syntax, pattern, re.compile("(?!)"))
    for text, result in zip(texts, skimmed, strict=True):
        assert outcome(text) == result, text
