"""Lay out a basis as a dictionary or as a tableau, with its pivot and ratio test marked."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fastlp._analysis.rational import CONSTANT, ONE, ZERO, Form, evaluate
from fastlp._display.ratios import RatioTest
from fastlp._markup.markup import Grid, Name, Phrase, Piece, Section, Symbol, equals, listed
from fastlp._model.standard_form import distinct

if TYPE_CHECKING:
    from collections.abc import Iterator

    from fastlp._analysis.slack_lp import SlackLP
    from fastlp._display.dictionary import Dictionary

STYLES = ("dictionary", "tableau")

_BLANK = Phrase()
_NO_PIVOT = RatioTest(-1, -1)


def objective_names(lp: SlackLP) -> tuple[Name, Name]:
    """The names of the user's objective and of a phase's own."""
    *_, z, w = distinct([*lp.names, "z", "w"])
    return Name(z), Name(w)


def lay_out(
    dictionary: Dictionary, style: str, test: RatioTest = _NO_PIVOT, spent: int | None = None
) -> Section:
    """The grid and its notes. Nonbasic variables numbered ``spent`` or higher are left out."""
    layout = (_AsDictionary if style == "dictionary" else _AsTableau)(dictionary, test, spent)
    return [layout.grid(), *layout.notes()]


class _Layout:
    """What the two styles share: the lines, the columns at the right, and the notes below."""

    def __init__(self, dictionary: Dictionary, test: RatioTest, spent: int | None) -> None:
        self.dictionary, self.test, self.names = dictionary, test, dictionary.lp.names
        lp = dictionary.lp
        # As on paper, an equation has no slack unless it takes part.
        self.nonbasic = [
            j
            for j in dictionary.nonbasic
            if j == test.entering
            or (j < (spent or len(lp.names)) and not (j >= len(lp.problem.c) and lp.is_fixed(j)))
        ]
        self.displaced = [j for j in self.nonbasic if dictionary.values[j]]
        self.lines: list[tuple[int | None, Name, Form]] = [
            (j, self.names[j], dictionary.rows[j]) for j in dictionary.basis
        ]
        z, w = objective_names(lp)
        if dictionary.phase_objective is None or lp.big_m:
            self.lines.append((None, z, dictionary.objective))
        if dictionary.phase_objective is not None:
            self.lines.append((None, w, dictionary.phase_objective))

    def margin(self) -> list[list[Phrase]]:
        """The columns at the right, each under its heading."""
        columns = []
        if self.displaced:
            values = (evaluate(form, self.dictionary.values) for _, _, form in self.lines)
            columns.append([Phrase("value"), *map(Phrase, values)])
        if not self.test.dual and self.test.ratios.keys() - {self.test.entering}:
            columns.append([Phrase("ratio"), *(self.ratio(j) for j, _, _ in self.lines)])
        return columns

    def ratio(self, j: int | None) -> Phrase:
        return Phrase(self.test.ratios[j], marked=j == self.test.chosen) if j in self.test.ratios else _BLANK

    def is_pivot(self, basic: int | None, j: int) -> bool:
        return (j, basic) == (self.test.entering, self.test.leaving)

    def assemble(self, layout: str, rows: list[list[Phrase]], footer: list[Phrase], tight: bool) -> Grid:
        """The grid of a heading and the lines, with the margin, and the footer under a dual ratio test."""
        margin = self.margin()
        rows = [[*row, *(column[i] for column in margin)] for i, row in enumerate(rows)]
        if self.test.dual and self.test.ratios:
            rows.append(footer + [_BLANK] * (len(rows[0]) - len(footer)))
        if tight and not margin:
            rows = rows[1:]
        first = int(not tight or bool(margin))
        below_basis = first + len(self.dictionary.basis)
        return Grid(layout + "|r" * len(margin), rows, (below_basis,) if tight else (1, below_basis), tight)

    def notes(self) -> Iterator[Phrase]:
        if self.displaced:
            values = listed(equals(self.names[j], self.dictionary.values[j]) for j in self.displaced)
            yield Phrase("Nonbasic away from zero: ", *values, ".")
        entering = self.test.entering
        if not self.test.dual and entering in self.test.ratios:
            yield Phrase(
                self.names[entering],
                " reaches its other bound at a ratio of ",
                self.test.ratios[entering],
                ".",
            )


class _AsDictionary(_Layout):
    """``basic = constant + coefficients @ nonbasic``."""

    def grid(self) -> Grid:
        rows = [[_BLANK] * (3 + 2 * len(self.nonbasic))]
        for basic, name, form in self.lines:
            terms = (cell for j in self.nonbasic for cell in self._term(basic, j, form))
            rows.append([Phrase(name), Phrase(Symbol("=")), Phrase(form.get(CONSTANT, ZERO)), *terms])
        footer = [
            Phrase("ratio"),
            _BLANK,
            _BLANK,
            *(cell for j in self.nonbasic for cell in (_BLANK, self.ratio(j))),
        ]
        return self.assemble("r" * len(rows[0]), rows, footer, tight=True)

    def _term(self, basic: int | None, j: int, form: Form) -> tuple[Phrase, Phrase]:
        if j not in form:
            return _BLANK, _BLANK
        factor: tuple[Piece, ...] = () if abs(form[j]) == 1 else (abs(form[j]), " ")
        sign = Symbol("+" if form[j] > 0 else "-")
        return Phrase(sign), Phrase(*factor, self.names[j], marked=self.is_pivot(basic, j))


class _AsTableau(_Layout):
    """``basic - coefficients @ nonbasic = constant``, with a column for every variable."""

    def grid(self) -> Grid:
        columns = sorted([*self.nonbasic, *self.dictionary.basis])
        rows = [[Phrase("basis"), *(Phrase(self.names[j]) for j in columns), Phrase("rhs")]]
        for basic, name, form in self.lines:
            entries = (
                Phrase(ONE if j == basic else -form.get(j, ZERO), marked=self.is_pivot(basic, j))
                for j in columns
            )
            rows.append([Phrase(name), *entries, Phrase(form.get(CONSTANT, ZERO))])
        layout = "l|" + "r" * len(columns) + "|r" if columns else "l|r"
        return self.assemble(layout, rows, [Phrase("ratio"), *map(self.ratio, columns)], tight=False)
