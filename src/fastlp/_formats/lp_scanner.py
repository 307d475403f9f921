"""A cursor over the text of an LP file, which takes keywords, bounds and linear expressions."""

from __future__ import annotations

import re
from itertools import filterfalse

from fastlp._formats import lp_syntax as syntax
from fastlp._formats.numerals import plain_numbers, to_number
from fastlp._formats.source import LineError, quoted

_AFTER_A_COLUMN = re.compile(r"[-+<>=*^]|free\b", re.I)
_BARE_PLUS, _BARE_MINUS = re.compile(r" \+(?=[A-Za-z_])"), re.compile(r" -(?=[A-Za-z_])")
_FIRST_WORD = re.compile(r"\S{1,80}")


class Scanner:
    """It always rests at the start of a word, or at the end. New names are numbered in ``columns``."""

    def __init__(self, text: str, columns: dict[str, int]) -> None:
        self.text = plain_symbols(syntax.COMMENT.sub("", text)).rstrip()
        self.position, self.columns = 0, columns
        self.irregular: list[tuple[int, int]] = []  # the spans of the expressions that were not plain
        self.repeated: tuple[int, str] | None = None  # the first column that stands twice in one
        self.take(syntax.SPACE)

    @property
    def line(self) -> int:
        return self.line_at(self.position)

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    @property
    def at_end(self) -> bool:
        return self.position == len(self.text)

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def expect(self, pattern: re.Pattern[str], wanted: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise self.unexpected(wanted)

    def unexpected(self, wanted: str) -> LineError:
        word = self.peek(_FIRST_WORD)
        if word is None:
            return LineError(f"the file ends where {wanted} should follow, so it may be cut off")
        if word[0][0] == ";":
            return LineError(f"statements do not end in ';', unless {syntax.LP_SOLVE_FORMAT}")
        if self.peek(syntax.OPEN_INDEX):
            return LineError(f"the bracket in a name is not closed on its line: {quoted(word[0])}")
        if self.peek(syntax.QUADRATIC):
            return LineError(f"quadratic terms are not supported: {quoted(word[0])}")
        return LineError(f"expected {wanted}, not {quoted(word[0])}")

    def keyword(self) -> re.Match[str] | None:
        """The section's keyword at the cursor, unless what follows shows it to be a column or a label."""
        match = syntax.KEYWORD.match(self.text, self.position)
        if match is None or "\n" in match[0] or match.lastgroup == "unsupported":
            return match
        if self.text.startswith(":", match.end()):
            colon = syntax.COLON.match(self.text, match.end())
            return match if colon and "\n" in colon[0] else None
        return None if _AFTER_A_COLUMN.match(self.text, match.end()) else match

    def column(self, name: str) -> int:
        number = self.columns.get(name)
        if number is None:
            if fault := _name_fault(name):
                raise LineError(fault)
            number = self.columns[name] = len(self.columns)
        return number

    def value(self, bound: re.Match[str]) -> float:
        """The number that `syntax.LIMIT` has matched."""
        position, self.position = self.position, bound.start()  # so that an error cites its line
        value = to_number(bound[2])
        self.position = position
        return -value if bound[1].count("-") % 2 else value

    def relation(self) -> str:
        """The next relation, as ``<``, ``>`` or ``=``."""
        return self.expect(syntax.RELATION, "+, -, <=, >= or =")[1].strip("=") or "="

    def expression(self) -> tuple[dict[int, float], float | None]:
        """The coefficients by column, and the constant if any. Repeated terms add up."""
        terms: dict[int, float] = {}
        text, columns, next_term, first = self.text, self.columns, syntax.TERM.match, True
        start = self.position
        while match := next_term(text, self.position):
            signs, numeral, name = match.groups()
            if not signs and not (first and (numeral or name)):
                break
            first = False
            value = to_number(numeral) if numeral else 1.0
            if "-" in signs and signs.count("-") % 2:
                value = -value
            column = columns.get(name)
            if column is None:
                column = self.column(name) if name else self._column_on_next_line(match)
            if column in terms:
                value += terms[column]
                if name and not self.repeated:
                    self.repeated = match.start(3), name
            if value - value:
                raise LineError("a coefficient must be finite, but this one overflows")
            terms[column] = value
            if name:
                self.position = match.end()
        self.irregular.append((start, self.position))
        return terms, terms.pop(-1, None)

    def plain_terms(self, text: str) -> dict[int, float] | None:
        """What `expression` would give, but sooner, if this is only spaced terms of distinct columns."""
        text = (" " if text.startswith(("+", "-")) else " +") + text.strip().replace("\n", " ")
        text = text.replace(" + ", " +").replace(" - ", " -")
        words = _BARE_MINUS.sub(" -1 ", _BARE_PLUS.sub(" +1 ", text)).split()
        numerals, names = words[::2], words[1::2]
        values, joined = plain_numbers(numerals), " " + " ".join(numerals)
        if values is None or not len(values) == len(names) == joined.count(" +") + joined.count(" -"):
            return None
        try:
            terms = dict(zip(map(self.columns.__getitem__, names), values, strict=True))
        except KeyError:
            if not all(map(is_plain_name, filterfalse(self.columns.__contains__, names))):
                return None
            terms = dict(zip(map(self.column, names), values, strict=True))
        return terms if len(terms) == len(names) else None

    def _column_on_next_line(self, term: re.Match[str]) -> int:
        """Finish a term that has no name on its own line. The column of a constant is -1."""
        self.position = term.end()
        if not term[2]:
            if self.text.startswith("->", self.position - 1):
                raise LineError("indicator constraints are not supported")
            raise self.unexpected("a number or a column")
        if "*" in term[0]:
            raise self.unexpected("a column after '*'")
        keyword = self.peek(syntax.KEYWORD)
        if self.keyword() or (keyword and keyword.lastgroup == "constraints") or self.peek(syntax.LABEL):
            return -1
        name = self.take(syntax.NAME)
        return self.column(name[1]) if name else -1


def plain_symbols(text: str) -> str:
    if not text.isascii():
        for symbol, meaning in syntax.SYMBOLS.items():
            text = text.replace(symbol, meaning)
    return text


def is_plain_name(word: str) -> bool:
    return bool(syntax.NAME.fullmatch(word)) and not (_name_fault(word) or syntax.KEYWORD.match(word))


def _name_fault(name: str) -> str:
    """Why this word, which the format would allow as a name, was hardly meant as one."""
    if name.lower() in syntax.NOT_NUMBERS:
        return f"a coefficient must be finite, and no column may be called {quoted(name)}"
    if name[0] == "(" and ")" not in name:
        return f"parentheses cannot group terms; multiply out {quoted(name)}"
    return ""
