"""Names that the LP format cannot hold, in files from tools that write them all the same.

Such a tool puts white space around every name and operator, so a word's place shows whether it is a name.
Each word like ``t-shirt`` or ``2030`` in a name's place gets a plain alias while the file is read.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from fastlp._formats import lp_syntax as syntax
from fastlp._formats.draft import Draft
from fastlp._formats.lp_glued import columns_in
from fastlp._formats.lp_scanner import is_plain_name, plain_symbols
from fastlp._formats.source import Source, quoted

_OMIT_ONES = ("gurobi", "pulp")  # they write no coefficient of 1, and no constant but the right side
_WRITERS = (*_OMIT_ONES, "highs", "linopy", "ortools", "scip")
_LIMIT_FIRST = ("ortools", "pulp")  # they write a lone lower bound as 1 <= x
_NO_SPACES = ("gurobi", "linopy")  # the others may write x[New York]

_LINE_END = "\0"  # a word that no text holds
_COMMENT = re.compile(r"^\\.*|(?<!\S)\\(?![A-Za-z]).*|([<>=] [-+\d.e]+ *)\\.*", re.M)  # \alpha is a name
_HEADER = rf"(?:{syntax.KEYWORDS})(?::?[ \t]*$|[ \t]+(?![-+<>=\s]|free\b).*)"
_TEXTBOOK_TERM = re.compile(r"\d+[a-z]\d*")

# Each word has a kind, which is one letter, so that a pattern over the kinds can find the names.
_KINDS = re.compile(
    r"(?P<n>[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)|(?P<i>[-+]?inf(?:inity)?)"  # number, infinity
    r"|(?P<s>[-+])|(?P<r><=?|>=?|=[<>=]?)"  # sign, relation
    r"|(?P<o>[\[\]*/:]|\^2?|->|/[*/].*|\*/)|(?P<N>\0)",  # other operator, line end
    re.I,
)
# The other kinds are p and l for a plain name and label, and w and L for those that need an alias.
_LABEL_OR_RIGHT_SIDE = r"(L)|rN*s?[niw]"
_AFTER_A_COEFFICIENT = re.compile(rf"{_LABEL_OR_RIGHT_SIDE}|nN*([niw])")
_IN_OBJECTIVE = re.compile(r"(L)|([niw])(?=N*(?:s|$))")
_IN_ROWS = re.compile(rf"{_LABEL_OR_RIGHT_SIDE}|[ni]r[^rN]+r|([niw])(?=N*[sr])")
_IN_BOUNDS = re.compile(r"(?<=N)(?:[ni]r([niw])r[ni]|([niw])p|(w)r[ni]|[ni]r(w)|([ni])r([ni]))(?=N|$)")
_IN_LISTS = re.compile(r"([niw])")
_TWO_SIGNS = re.compile(r"sN*s")


class Aliases:
    """``text`` is the file with the aliases in place, on the same lines."""

    def __init__(self, source: Source, writer: str) -> None:
        self._source, self._writer = source, writer
        self._aliases: dict[str, str] = {}
        self._uses: Counter[str] = Counter()
        self._stem = ""  # what each alias starts with, and nothing in the file
        self.text = source.text
        if writer in _WRITERS:
            taken = set(re.findall(r"word\d+_", source.text))
            self._stem = next(stem for k in count() if (stem := f"word{k}_") not in taken)
            lines = (_COMMENT.sub(r"\1", line) if "\\" in line else line for line in source.text.split("\n"))
            self.text = "".join(self._sections("\n".join(lines)))
        self._words = list(self._aliases)

    def restored(self, text: str) -> str:
        """A name or a message, with the file's own words."""
        if not self._words or self._stem not in text:
            return text
        return re.sub(rf"{self._stem}(\d+)_", lambda alias: self._words[int(alias[1])], text)

    def restore(self, draft: Draft) -> None:
        if not self._words:
            return
        columns: dict[str, int] = {}
        for alias, column in draft.columns.items():
            if columns.setdefault(name := self.restored(alias), column) != column:
                cause = f"{quoted(name)} is also used in a way that its writer would not; rename the column"
                raise self._source.error(self._line_of(self._aliases.get(name, alias)), cause)
        draft.columns = columns
        draft.row_names = list(map(self.restored, draft.row_names))
        draft.warnings = [(line, self.restored(cause)) for line, cause in draft.warnings]
        if draft.first_integer:
            draft.first_integer = draft.first_integer[0], self.restored(draft.first_integer[1])
        self._warn_of_edits(draft)

    def _warn_of_edits(self, draft: Draft) -> None:
        """A name that stands once, and looks like arithmetic on other columns, may have been typed in."""
        doubtful = [
            word
            for word, uses in self._uses.items()
            if uses == 1
            and (names := columns_in(word)) is not None
            and names != [word]
            and (all(name in draft.columns for name in names) or _TEXTBOOK_TERM.fullmatch(word))
        ]
        if doubtful:
            line = self._line_of(self._aliases[doubtful[0]])
            cause = "is read as one name, as the tool that wrote the file means it, and not as arithmetic"
            draft.warn_of_columns(line, doubtful[0], len(doubtful), cause)

    def _line_of(self, alias: str) -> int:
        return self.text.count("\n", 0, self.text.find(alias)) + 1

    def _sections(self, text: str) -> Iterator[str]:
        """A keyword opens a section only if it is indented as the first one is. Otherwise it is a name."""
        opening = text[: len(text) - len(text.lstrip())]
        indent = re.escape(opening.rpartition("\n")[2])
        section, start, line = "", 0, 1
        for header in re.finditer(f"^{indent}(?=[a-z]){_HEADER}", text, re.M | re.I):
            yield self._with_aliases(text[start : header.start()], section, line)
            yield header[0]
            line += text.count("\n", start, header.end())
            section, start = str(header.lastgroup), header.end()
        yield self._with_aliases(text[start:], section, line)

    def _with_aliases(self, text: str, section: str, line: int) -> str:
        if (pattern := self._names_in(section)) is None:
            return text
        words = text.replace("\n", f" {_LINE_END} ").split()
        kind_of = {word: self._kind(word) for word in set(words)}
        kinds = "".join(map(kind_of.__getitem__, words))
        if self._writer in _OMIT_ONES and (signs := _TWO_SIGNS.search(kinds)):
            cause = "two signs follow each other; if one is a column's name, rename the column"
            raise self._source.error(line + kinds.count("N", 0, signs.end()), cause)
        places = [self._place(match, words, line) for match in pattern.finditer(kinds) if match.lastindex]
        for k in places:
            if kinds[k] == "L":
                words[k] = self._alias(words[k][:-1]) + ":"
            else:  # a digit after a coefficient can only be a name's, so there is no doubt about that one
                self._uses[words[k]] += 2 if kinds[k - 1] == "n" and words[k][0].isdigit() else 1
                words[k] = self._alias(words[k])
        return (" " + " ".join(words)).replace(f" {_LINE_END}", "\n") if places else text

    def _names_in(self, section: str) -> re.Pattern[str] | None:
        if section in ("minimize", "maximize", "constraints"):
            if self._writer not in _OMIT_ONES:
                return _AFTER_A_COEFFICIENT
            return _IN_ROWS if section == "constraints" else _IN_OBJECTIVE
        return {"bounds": _IN_BOUNDS, "integers": _IN_LISTS, "binaries": _IN_LISTS}.get(section)

    def _kind(self, word: str) -> str:
        word = plain_symbols(word)
        if match := _KINDS.fullmatch(word):
            return str(match.lastgroup)
        if self._writer not in _NO_SPACES and word.count("[") != word.count("]"):
            return "o"
        if word.endswith(":"):
            return "l" if syntax.LABEL.fullmatch(word) and "\\" not in word else "L"
        return "p" if is_plain_name(word) and "\\" not in word else "w"

    def _place(self, match: re.Match[str], words: list[str], line: int) -> int:
        """Which word of a match is the name. Only a bound between two numbers leaves a choice."""
        if match.re is not _IN_BOUNDS or match[5] is None:
            return match.start(match.lastindex or 0)
        first, last = match.start(5), match.start(6)
        if self._writer not in _LIMIT_FIRST or words[first + 1] != "<=":
            return first
        known = [k for k in (first, last) if words[k] in self._uses]
        if len(known) != 1:
            cause = f"either number in {quoted(' '.join(words[first : last + 1]))} could be the column's name"
            raise self._source.error(line + match.string.count("N", 0, first), cause)
        return known[0]

    def _alias(self, word: str) -> str:
        return self._aliases.setdefault(word, f"{self._stem}{len(self._aliases)}_")
