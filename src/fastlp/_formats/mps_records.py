"""Cut an MPS file into sections, and their lines into fields."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator

from fastlp._formats.mps_syntax import COMMENT_MARKS, KEYWORDS, PREAMBLE, REFUSED_SECTIONS, fixed_fields
from fastlp._formats.numerals import is_number
from fastlp._formats.source import LineError, Source, quoted

# PuLP 4 writes twelve decimals and a bare exponent, where PuLP 3 writes e+00 or e-01.
_PULP_4_NUMBER = re.compile(r"\.\d{12}e(\d+|-\d)\b")


class Records:
    """A cursor over the lines of an MPS file, in free or in fixed format.

    ``rows`` and ``columns`` are the names declared so far, which tell a name from a comment.
    """

    def __init__(self, source: Source, fixed: bool, rows: Container[str], columns: Container[str]) -> None:
        self.line = 0
        self.section = ""
        self.argument = ""  # what follows the section's keyword on its line
        self.sense_comment = ""  # PuLP states the sense only as *SENSE:Maximize
        self.by_pulp_4 = False
        self._blocks = source.blocks()
        self._pending: Iterator[str] = iter(())
        self._fixed, self._rows, self._columns = fixed, rows, columns

    def fields(self, skim: Callable[[str], bool] | None = None) -> Iterator[list[str]]:
        """The fields of each line in the current section. Afterwards the next section is current.

        In free format, ``skim`` is first offered each block of lines, and says whether it has read them.
        """
        opening = self.section in ("", *PREAMBLE)
        fixed = self._fixed and not opening
        for text in self._lines(None if fixed else skim):
            words = text.split()
            if len(words) < 2 or text[0] != " " or "*" in text or "$" in text or opening:
                if not words or self._is_comment(text, words):
                    continue
                if self._is_header(text, words, opening):
                    self._enter(text, words[0])
                    return
                words = self._before_comment(words)
            yield self._fixed_words(text) if fixed else words
        raise LineError("the file ends without ENDATA, so it may be cut off")

    def require_end(self) -> None:
        """Notes may follow ENDATA, but no more of the model, as some writers put there."""
        first = None
        for text in self._lines(None):
            if (
                text[:1].isalpha()
                and (keyword := text.split()[0].upper()) in KEYWORDS
                and keyword != "ENDATA"
            ):
                _require_linear(keyword)
                first = first or self.line
        if first:
            self.line = first
            raise LineError("another section follows ENDATA; a file holds one model")

    def _lines(self, skim: Callable[[str], bool] | None) -> Iterator[str]:
        while True:
            for text in self._pending:
                self.line += 1
                yield text
            block = next(self._blocks, None)
            if block is None:
                return
            if (self.sense_comment or not self.section) and _PULP_4_NUMBER.search(block):
                self.by_pulp_4 = True
            if block.isspace() or (skim and skim(block)):
                self.line += block.count("\n") + 1
            else:
                self._pending = iter(block.split("\n"))

    def _is_comment(self, text: str, words: list[str]) -> bool:
        if text[0] != "*":
            return words[0].startswith(COMMENT_MARKS) and not (len(words) > 2 and words[1] in self._rows)
        if not self.section and (packed := "".join(words).upper()).startswith("*SENSE:"):
            self.sense_comment = packed.removeprefix("*SENSE:")
        return True

    def _is_header(self, text: str, words: list[str], opening: bool) -> bool:
        """Headers start in column 1, but typed files indent them, or start their data there too."""
        keyword, indented = words[0].upper(), text[0].isspace()
        if keyword not in KEYWORDS:
            if len(words) == 1 and not indented and not opening:
                raise LineError(f"{quoted(words[0])} is neither an MPS section nor a whole line of data")
            return False
        if len(words) == 1 or opening:
            return True
        if indented:
            return False
        return keyword in REFUSED_SECTIONS or not any(map(is_number, words[1:]))

    def _enter(self, text: str, keyword: str) -> None:
        self.section, self.argument = keyword.upper(), text.strip()[len(keyword) :].strip()
        _require_linear(self.section)

    def _before_comment(self, words: list[str]) -> list[str]:
        for k in range(1 if self.section in PREAMBLE else 2, len(words)):
            if words[k].startswith(COMMENT_MARKS) and not (
                words[k] in self._rows or words[k] in self._columns
            ):
                return words[:k]
        return words

    def _fixed_words(self, text: str) -> list[str]:
        """The fields as free format would give them, but with an empty string for a blank name."""
        kind, name, *rest = fixed_fields(text)
        return [*filter(None, [kind]), name, *filter(None, rest)]


def _require_linear(section: str) -> None:
    if section in REFUSED_SECTIONS:
        raise LineError(f"section {section}: {REFUSED_SECTIONS[section]} are not supported")
