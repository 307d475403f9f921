"""Words such as ``2x`` and ``t-shirt``, in an LP file whose writer is unknown.

The format makes them arithmetic, and so they are read. But some tools write such names, and Gurobi ends a
name only at white space. So there is a warning, unless the rest of the file shows arithmetic.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fastlp._formats import lp_syntax as syntax

_SEPARATOR = re.compile(r"[\s<>=*]+")
_TOUCHING_RELATION = re.compile(r"(?<=\S)[<>=]")
_GLUED = re.compile(r"[^\s:][-+]\S|(?<![^\s:+-])[\d.]+[^\s\d.]")


class _Word(NamedTuple):
    position: int
    text: str
    columns: list[str]
    expression: int
    among_spaced_terms: bool


def columns_in(word: str) -> list[str] | None:
    """The columns in a word that is taken as arithmetic, or None if it cannot be so taken."""
    terms = list(_terms(word, 0, len(word)))
    valid = terms and terms[-1].end() == len(word) and all(term[2] or term[3] for term in terms)
    return [term[3] for term in terms if term[3]] if valid else None


def doubtful_words(text: str, expressions: list[tuple[int, int]]) -> dict[str, int]:
    """The words of these spans that may be meant as names, each with its first position."""
    # A reader that ends names at white space could not take x-y>=1, so there it is surely arithmetic.
    sure = {span for span in expressions if _TOUCHING_RELATION.match(text, span[1])}
    words = [word for span in expressions if span not in sure for word in _glued_words(text, *span)]
    if not words:
        return {}
    shown = _shown_columns(text, words) | {term[3] for span in sure for term in _terms(text, *span)}
    doubtful: dict[str, int] = {}
    for word in words:
        hyphenated = "-" in word.text and "+" not in word.text and word.among_spaced_terms
        if hyphenated or not word.columns or not shown.issuperset(word.columns):
            doubtful.setdefault(word.text, word.position)
    return doubtful


def _shown_columns(text: str, words: list[_Word]) -> set[str]:
    """Those that stand alone somewhere, or in different words but never twice in one expression.

    The x of ``3x`` and ``2x`` is shown. The _build of ``2030_build + 2035_build`` is not.
    """
    uses: dict[str, list[_Word]] = defaultdict(list)
    for word in words:
        for name in word.columns:
            uses[name].append(word)
    alone = {word.rpartition(":")[2].lstrip("+-") for word in set(_SEPARATOR.split(text))}
    return {
        name
        for name, used in uses.items()
        if (name in alone and not syntax.KEYWORD.match(name))
        or (
            name[0].isalpha()
            and len({word.text for word in used}) > 1
            and len({word.expression for word in used}) == len(used)
        )
    }


def _glued_words(text: str, start: int, end: int) -> Iterator[_Word]:
    if not _GLUED.search(text[start:end]):
        return
    groups: list[list[re.Match[str]]] = []
    for term in _terms(text, start, end):
        if groups and len(term[1]) == 1 and not text[term.start() - 1].isspace():
            groups[-1].append(term)
        else:
            groups.append([term])
    for group in groups:
        first, last = group[0], group[-1]
        apart = first[2] and first[3] and first.end(2) < first.start(3)
        begin = first.start(3) if apart else first.end(1)
        word = text[begin : max(last.end(2), last.end(3))]
        glued = len(group) > 1 or (first[2] and first[3] and not apart)
        if glued and not any(term[2] and term[3] and term.end(2) < term.start(3) for term in group[1:]):
            columns = [term[3] for term in group if term[3]]
            spaced = len(group) > 1 and (bool(apart) or len(groups) > 1)
            yield _Word(begin, word, columns, start, spaced)


def _terms(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    position = start
    while (term := syntax.TERM.match(text, position, end)) and term.end() > position:
        if position > start and not term[1] and not text[position - 1].isspace():
            return
        yield term
        position = term.end()
