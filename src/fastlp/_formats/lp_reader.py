"""Read the CPLEX LP format."""

from __future__ import annotations

import math
import re

from fastlp._formats import lp_syntax as syntax
from fastlp._formats.draft import Draft, Entries
from fastlp._formats.huge import HugeBounds
from fastlp._formats.lp_aliases import Aliases
from fastlp._formats.lp_glued import doubtful_words
from fastlp._formats.lp_scanner import Scanner
from fastlp._formats.names import unused
from fastlp._formats.numerals import to_finite
from fastlp._formats.origins import writer_of
from fastlp._formats.source import LineError, Source, quoted
from fastlp._model.arrays import NO_BOUND

_MIRRORED = {"<": ">", ">": "<", "=": "="}
_REFUSED_SECTIONS = {"semi": "semi-continuous variables", "sos": "special ordered sets (SOS)"}


def read_lp(source: Source) -> Draft:
    writer = writer_of(source.text)
    aliases = Aliases(source, writer)
    reader = _Reader(source, aliases.text, writer)
    try:
        draft = reader.read()
    except LineError as error:
        line, cause = _foreign_syntax(source, reader.scanner) or (reader.scanner.line, str(error))
        raise source.error(line, aliases.restored(cause)) from None
    aliases.restore(draft)
    if comment := syntax.GLPK_CONSTANT.search(source.text):
        try:
            draft.offset += to_finite(comment[1])
        except LineError as error:
            raise source.error(source.line_at(comment.start()), str(error)) from None
    return draft


def _foreign_syntax(source: Source, scanner: Scanner) -> tuple[int, str] | None:
    """The line and the cause, if the scanner was stopped by what belongs to another language."""
    if syntax.LP_SOLVE_OPENING.match(source.text):
        return scanner.line, syntax.LP_SOLVE_FORMAT
    # The mark may have passed for a name, so it can be on the line of the word before.
    text = scanner.text
    start = text.rfind("\n", 0, len(text[: scanner.position].rstrip())) + 1
    end = text.find("\n", scanner.position)
    if mark := syntax.FOREIGN_COMMENT.search(text, start, end if end >= 0 else len(text)):
        cause = f"a comment starts with a backslash, not {quoted(mark[0].strip())}"
        return scanner.line_at(mark.end()), cause
    return None


class _Reader:
    def __init__(self, source: Source, text: str, writer: str) -> None:
        title = syntax.MODEL_NAME.search(source.text, 0, 4096)
        self.draft = Draft(name=title[1].rstrip().removesuffix("*\\").strip() if title else "")
        self.scanner = Scanner(text, self.draft.columns)
        self.entries = Entries()
        self.last_terms: dict[int, float] = {}
        self.binaries: list[int] = []
        self.writer = writer
        self.huge = HugeBounds()
        self.bounded_then_free: list[tuple[int, int]] = []  # positions in the text, and columns

    def read(self) -> Draft:
        statements = {
            "constraints": self._read_row,
            "bounds": self._read_bound,
            "integers": self._read_integer,
            "binaries": self._read_binary,
        }
        self._read_objective()
        skimmers = {"constraints": self._skim_rows, "bounds": self._skim_bounds}
        section = "constraints"
        while (section := self._enter_section(section)) != "end":
            while not self._section_ends(section):
                if section in _REFUSED_SECTIONS:  # which some writers include, but leave empty
                    raise LineError(f"{_REFUSED_SECTIONS[section]} are not supported")
                if not (section in skimmers and skimmers[section]()):
                    statements[section]()
        if not self.scanner.at_end:
            raise self.scanner.unexpected("nothing after End")
        return self._finished()

    def _enter_section(self, previous: str) -> str:
        keyword = self.scanner.peek(syntax.KEYWORD)
        if keyword is None:
            raise self.scanner.unexpected("End" if self.scanner.at_end else "+, - or Subject To")
        if keyword.lastgroup == "unsupported":
            raise LineError(f"the section {quoted(keyword[0].strip())} is not supported")
        if keyword.lastgroup in ("minimize", "maximize"):
            raise LineError("a second objective is not supported")
        if keyword.lastgroup == "constraints" and previous != "constraints":
            raise LineError(
                "the rows must come straight after the objective; is a column named like a keyword?"
            )
        self.scanner.take(syntax.KEYWORD)
        self.scanner.take(syntax.COLON)
        return str(keyword.lastgroup)

    def _section_ends(self, section: str) -> bool:
        keyword = self.scanner.keyword()
        if keyword and section in ("integers", "binaries") and keyword[0].strip() in self.draft.columns:
            raise LineError(f"{quoted(keyword[0].strip())} could be a column or a keyword; rename the column")
        return bool(keyword) or self.scanner.at_end

    def _read_objective(self) -> None:
        scanner = self.scanner
        keyword = scanner.peek(syntax.KEYWORD)
        if keyword is None or keyword.lastgroup not in ("minimize", "maximize"):
            raise scanner.unexpected("Minimize or Maximize")
        self.draft.maximize = keyword.lastgroup == "maximize"
        scanner.take(syntax.KEYWORD)
        scanner.take(syntax.COLON)
        if scanner.text.startswith("multi-objectives", scanner.position):
            raise LineError("multiple objectives are not supported")
        label = None if scanner.keyword() else scanner.take(syntax.LABEL)
        if not (label and "\n" not in label[0]) and scanner.keyword():
            return
        plain = scanner.peek(syntax.PLAIN_OBJECTIVE)
        if plain and (costs := scanner.plain_terms(plain[1])):
            self.draft.costs, scanner.position = costs, plain.end()
        else:
            self.draft.costs, constant = scanner.expression()
            self.draft.offset = 0.0 if constant is None else constant

    def _skim_rows(self) -> bool:
        """Read rows for as long as they have the usual spelling, and say whether there were any."""
        scanner, start = self.scanner, self.scanner.position
        while row := scanner.peek(syntax.PLAIN_ROW):
            label, body, relation, limit = row.groups("")
            if (not label or body.startswith("\n")) and scanner.keyword():
                break
            if (terms := scanner.plain_terms(body)) is None:
                break
            side = float(limit)
            lower, upper = -math.inf if "<" in relation else side, math.inf if ">" in relation else side
            self.huge.note(row.start(4), lower, upper)
            self._add_row(label, terms, lower, upper)
            scanner.position = row.end()
        return scanner.position > start

    def _read_row(self) -> None:
        """``label: [bound relation] expression relation bound``"""
        scanner = self.scanner
        label = self._read_label()
        limits = [-math.inf, math.inf]
        opening = self._read_opening_bound(limits, ranged_row=True)
        terms, constant = scanner.expression()
        if opening and not scanner.peek(syntax.RELATION):
            raise LineError("columns belong on the left side, unless the row has a limit on both sides")
        closing = self._read_closing_bound(limits, opening)
        if "\n" not in closing[3]:
            self._require_end_of_row()
        if constant:
            limits = [limit - constant for limit in limits]
        self.huge.note(closing.start(), *limits)
        self._add_row(label, terms, *limits)

    def _read_label(self) -> str:
        label = self.scanner.take(syntax.LABEL)
        return label[1] if label else ""

    def _require_end_of_row(self) -> None:
        scanner = self.scanner
        if scanner.at_end or scanner.keyword() or scanner.peek(syntax.LABEL):
            return
        if scanner.text.startswith("->", scanner.position):
            raise LineError("indicator constraints are not supported")
        raise scanner.unexpected("the line's end after the right side, which is one number")

    def _add_row(self, label: str, terms: dict[int, float], lower: float, upper: float) -> None:
        draft = self.draft
        if label.endswith(syntax.UPPER_HALF) and self._completes_range(label, terms, lower):
            draft.row_upper[-1] = upper
            return
        draft.row_names.append(label)
        draft.row_lower.append(lower)
        draft.row_upper.append(upper)
        self.entries.extend([len(draft.row_names) - 1] * len(terms), list(terms), list(terms.values()))
        self.last_terms = terms

    def _completes_range(self, label: str, terms: dict[int, float], lower: float) -> bool:
        """Whether this row is the upper half of the one before it, as `fastlp.write` splits a range."""
        return self.draft.row_names[-1:] == [label.removesuffix(syntax.UPPER_HALF)] and (
            terms,
            lower,
            self.draft.row_upper[-1],
        ) == (self.last_terms, -math.inf, math.inf)

    def _skim_bounds(self) -> bool:
        """Like `_skim_rows`, for the bounds of known columns."""
        scanner, draft, start = self.scanner, self.draft, self.scanner.position
        while bound := scanner.peek(syntax.PLAIN_BOUND):
            opening, name, relation, limit = bound.groups()
            column = draft.columns.get(name)
            if column is None or (opening and relation != "<="):
                break
            lower, upper = -math.inf, math.inf
            if opening or relation != "<=":
                lower = draft.lower[column] = float(opening or limit)
            if relation != ">=":
                upper = draft.upper[column] = float(limit)
            self.huge.note(bound.start(4), lower, upper)
            scanner.position = bound.end()
        return scanner.position > start

    def _read_bound(self) -> None:
        """``[bound relation] column [relation bound]``, or ``column free``. A later bound overrides."""
        scanner, draft = self.scanner, self.draft
        limits = [math.nan, math.nan]
        opening = self._read_opening_bound(limits)
        start = scanner.position
        column = self._read_column()
        if not opening and scanner.take(syntax.FREE):
            limits = [-math.inf, self._upper_after_free(column, start)]
        elif scanner.peek(syntax.RELATION):
            self._read_closing_bound(limits, opening)
        elif not opening:
            raise scanner.unexpected("<=, >=, = or free in a bound on one column")
        self.huge.note(start, *limits)
        for bounds, limit in zip((draft.lower, draft.upper), limits, strict=True):
            if not math.isnan(limit):
                bounds[column] = limit

    def _upper_after_free(self, column: int, position: int) -> float:
        """CBC writes (-inf, 4] as ``x <= 4`` and then ``x free``. Only some readers keep the 4."""
        upper = self.draft.upper.get(column, math.inf)
        if upper < NO_BOUND and self.writer != "cbc":
            self.bounded_then_free.append((position, column))
        return upper

    def _read_opening_bound(self, limits: list[float], ranged_row: bool = False) -> str:
        """Take ``limit relation`` if it is there, and give the relation as seen from its other side."""
        scanner, start = self.scanner, self.scanner.position
        limit = scanner.take(syntax.LIMIT)
        if limit is None:
            return ""
        value = scanner.value(limit)
        if scanner.peek(syntax.RELATION):
            relation = _MIRRORED[scanner.relation()]
            if not (ranged_row and self._at_right_side()):
                _set_side(limits, relation, value)
                return relation
        scanner.position = start  # the number was a coefficient, or the whole left side
        return ""

    def _at_right_side(self) -> bool:
        limit = self.scanner.peek(syntax.LIMIT)
        return limit is not None and ("\n" in limit[3] or limit.end() == len(self.scanner.text))

    def _read_closing_bound(self, limits: list[float], opening: str) -> re.Match[str]:
        relation = self.scanner.relation()
        if opening and {opening, relation} != {"<", ">"}:
            raise LineError("the two relations of a range must both be <= or both be >=")
        limit = self.scanner.expect(syntax.LIMIT, "a number on the right side")
        _set_side(limits, relation, self.scanner.value(limit))
        return limit

    def _read_column(self) -> int:
        name = self.scanner.peek(syntax.NAME)
        if name is None:
            raise self.scanner.unexpected("a column's name")
        column = self.scanner.column(name[1])
        self.scanner.position = name.end()
        return column

    def _read_integer(self) -> int:
        if self.draft.first_integer is None and (name := self.scanner.peek(syntax.NAME)):
            self.draft.first_integer = self.scanner.line, name[1]
        return self._read_column()

    def _read_binary(self) -> None:
        self.binaries.append(self._read_integer())

    def _finished(self) -> Draft:
        draft = self.draft
        draft.entries = self.entries.arrays()
        labels = set(draft.row_names)
        draft.row_names = [name or unused(f"r{i + 1}", labels) for i, name in enumerate(draft.row_names)]
        if self.writer == "ortools":  # it states every finite lower bound, also 0
            draft.lower = dict.fromkeys(draft.upper, -math.inf) | draft.lower
        for column in self.binaries:
            draft.lower[column] = max(draft.lower.get(column, 0.0), 0.0)
            draft.upper[column] = min(draft.upper.get(column, 1.0), 1.0)
        self._warn_of_names()
        if huge := self.huge.warning():
            draft.warnings.append((self.scanner.line_at(huge[0]), huge[1]))
        if self.bounded_then_free:
            position, column = self.bounded_then_free[0]
            cause = "is called free after its upper bound; that bound is kept, but some readers drop it"
            place = self.scanner.line_at(position), list(draft.columns)[column]
            draft.warn_of_columns(*place, len(self.bounded_then_free), cause)
        return draft

    def _warn_of_names(self) -> None:
        scanner, draft = self.scanner, self.draft
        if doubtful := doubtful_words(scanner.text, scanner.irregular):
            word, position = next(iter(doubtful.items()))
            others = f" (and {len(doubtful) - 1:,} more)" if len(doubtful) > 1 else ""
            cause = (
                f"{quoted(word)}{others} is read as arithmetic, but some tools mean it as one name; "
                "put spaces in it if it is arithmetic, or else rename the column or use MPS"
            )
            draft.warnings.append((scanner.line_at(position), cause))
        if scanner.repeated and self.writer == "gurobi":
            position, name = scanner.repeated
            cause = "stands twice, which from Gurobi means two columns of one name; they are read as one"
            draft.warn_of_columns(scanner.line_at(position), name, 1, cause)


def _set_side(limits: list[float], relation: str, value: float) -> None:
    if relation != "<":
        limits[0] = value
    if relation != ">":
        limits[1] = value
