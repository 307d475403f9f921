"""Lines and grids of words, names and numbers, written as plain text, LaTeX or HTML."""

from __future__ import annotations

import html
import math
import re
import unicodedata
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

# A fraction with a longer numerator or denominator tells a reader nothing, and is shown rounded.
_LONGEST_INTEGER, _LONGEST_DENOMINATOR = 10**30, 10**15


class Name(str):
    """The name of a variable or a row."""


class Symbol(str):
    """One of + - = <= and >=."""


Piece = str | Fraction | float


class Phrase:
    """Pieces side by side: a line, or a cell of a grid. A marked one is the pivot or the least ratio."""

    def __init__(self, *pieces: Piece, marked: bool = False) -> None:
        self.pieces, self.marked = pieces, marked


@dataclass
class Grid:
    """Rows of cells, with a rule above each row in ``rules``.

    ``layout`` has l or r to align each column, and | for a rule between two.
    """

    layout: str
    rows: list[list[Phrase]]
    rules: tuple[int, ...] = ()
    tight: bool = False

    def columns(self) -> list[tuple[bool, str]]:
        """Whether a rule comes before each column, and its alignment."""
        return [(bool(rule), side) for rule, side in re.findall(r"(\|?)([lr])", self.layout)]


Section = list[Phrase | Grid]


def listed(items: Iterable[Iterable[Piece]], separator: str = ", ") -> list[Piece]:
    """The pieces of all the items, with the separator between each two."""
    return [piece for item in items for piece in (separator, *item)][1:]


def equals(name: Name, value: Fraction | float) -> list[Piece]:
    return [name, " ", Symbol("="), " ", value]


def table(layout: str, headings: Iterable[str], rows: Iterable[Iterable[Piece | Phrase]]) -> Grid:
    """A grid with a rule under its headings."""
    cells = [
        [cell if isinstance(cell, Phrase) else Phrase(cell) for cell in row] for row in (headings, *rows)
    ]
    return Grid(layout, cells, rules=(1,))


def rounded(value: Fraction, digits: int) -> str:
    """A fraction in decimals, even where it is beyond the range of a float."""
    return f"{Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator)):g}"


def printable(text: str) -> str:
    """The text with control characters spelled out, so that it stays on its line and moves no cursor."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


class Markup:
    """Plain text, and the steps that the other two languages share with it."""

    def __init__(self, digits: int = 7) -> None:
        self.digits = digits  # of a fraction that is shown rounded

    def write(self, sections: Iterable[Section]) -> str:
        return "\n\n".join("\n".join(map(self.block, section)) for section in sections)

    def block(self, block: Phrase | Grid) -> str:
        return self.line(self.phrase(block)) if isinstance(block, Phrase) else "\n".join(self.grid(block))

    def phrase(self, phrase: Phrase) -> str:
        written = "".join(map(self.piece, phrase.pieces))
        return self.mark(written) if phrase.marked else written

    def piece(self, piece: Piece) -> str:
        if isinstance(piece, Symbol):
            return self.symbol(piece)
        if isinstance(piece, Name):
            return self.name(printable(piece))
        return self.words(printable(piece)) if isinstance(piece, str) else self.number(piece)

    def number(self, value: Fraction | float) -> str:
        if not isinstance(value, Fraction):
            return f"{value + 0.0:.10g}"
        if abs(value.numerator) < _LONGEST_INTEGER and value.denominator < _LONGEST_DENOMINATOR:
            return str(value)
        return "~" + rounded(value, self.digits)

    def words(self, text: str) -> str:
        return text

    def name(self, text: str) -> str:
        return self.words(text)

    def symbol(self, text: str) -> str:
        return text

    def mark(self, written: str) -> str:
        return f"[{written}]"

    def line(self, written: str) -> str:
        return written

    def grid(self, grid: Grid) -> Iterator[str]:
        columns = [
            self._padded(cells, side)
            for cells, (_, side) in zip(zip(*grid.rows, strict=True), grid.columns(), strict=True)
        ]
        space = " " if grid.tight else "  "
        gaps = ["", *(" | " if ruled else space for ruled, _ in grid.columns()[1:])]
        for i, cells in enumerate(zip(*columns, strict=True)):
            if i in grid.rules:
                rule = "".join(gap + "-" * _width(cell) for gap, cell in zip(gaps, cells, strict=True))
                yield rule.replace(" ", "-").replace("|", "+")
            yield "".join(gap + cell for gap, cell in zip(gaps, cells, strict=True)).rstrip()

    def _padded(self, cells: tuple[Phrase, ...], side: str) -> list[str]:
        """A column at one width. A mark's brackets hang outside the alignment."""
        hang = " " * any(cell.marked for cell in cells)
        texts = [self.phrase(cell) + ("" if cell.marked else hang) for cell in cells]
        width = max(map(_width, texts))
        pads = [" " * (width - _width(text)) for text in texts]
        return [text + pad if side == "l" else pad + text for text, pad in zip(texts, pads, strict=True)]


def _width(text: str) -> int:
    """The columns that the text takes on a terminal."""
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return len(text) + wide - sum(unicodedata.combining(each) > 0 for each in text)


_SUBSCRIPTED = re.compile(r"([A-Za-z])([0-9]*)")
_LATEX_SYMBOLS = {"<=": r"\le", ">=": r"\ge"}
_LATEX_ESCAPES = str.maketrans(
    {each: "\\" + each for each in "#$%&_{}"}
    | {each: "{" + each + "}" for each in "-`'[]*"}  # no ligature, and no argument to a line break
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}"}
)


class _Latex(Markup):
    """Paragraphs and tabulars that need no package."""

    def number(self, value: Fraction | float) -> str:
        if isinstance(value, float) and math.isinf(value):
            return r"$\infty$" if value > 0 else r"$-\infty$"
        text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", super().number(value))
        text = re.sub(r"e\+?(-?)0*(\d+)", r"\\cdot 10^{\1\2}", text)
        return "$" + text.replace("~", r"{\approx}") + "$"

    def words(self, text: str) -> str:
        return text.translate(_LATEX_ESCAPES)

    def name(self, text: str) -> str:
        if match := _SUBSCRIPTED.fullmatch(text):
            return f"${match[1]}_{{{match[2]}}}$" if match[2] else f"${text}$"
        return rf"\textit{{{self.words(text)}}}"

    def symbol(self, text: str) -> str:
        return f"${_LATEX_SYMBOLS.get(text, text)}$"

    def mark(self, written: str) -> str:
        return rf"\fbox{{{written}}}"

    def line(self, written: str) -> str:
        return rf"\noindent {written}\par\nopagebreak"

    def grid(self, grid: Grid) -> Iterator[str]:
        spacing = r"\setlength{\tabcolsep}{2pt}" if grid.tight else ""
        yield r"\smallskip{\centering\renewcommand{\arraystretch}{1.4}" + spacing
        yield rf"\begin{{tabular}}{{{grid.layout}}}"
        for i, row in enumerate(grid.rows):
            yield "\\hline\n" * (i in grid.rules) + " & ".join(map(self.phrase, row)) + r" \\"
        yield r"\end{tabular}\par}\medskip"


_HTML_SYMBOLS = {"-": "&minus;", "<=": "&le;", ">=": "&ge;"}


class _Html(Markup):
    """A fragment with its styles inline, in the colours of the page around it."""

    def write(self, sections: Iterable[Section]) -> str:
        # The classes keep a notebook from reading dollar signs in names as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">\n{super().write(sections)}\n</div>'

    def number(self, value: Fraction | float) -> str:
        return super().number(value).replace("-", "&minus;").replace("inf", "&infin;").replace("~", "&asymp;")

    def words(self, text: str) -> str:
        return html.escape(text).replace("$", "<span>$</span>")

    def name(self, text: str) -> str:
        match = _SUBSCRIPTED.fullmatch(text)
        return (
            f"<i>{match[1]}</i><sub>{match[2]}</sub>" if match and match[2] else f"<i>{self.words(text)}</i>"
        )

    def symbol(self, text: str) -> str:
        return _HTML_SYMBOLS.get(text, text)

    def mark(self, written: str) -> str:
        return f'<b style="border:1px solid;background:#fc04;padding:0 .2em">{written}</b>'

    def line(self, written: str) -> str:
        return f"<p>{written}</p>"

    def grid(self, grid: Grid) -> Iterator[str]:
        padding = f"padding:.15em {'.25em' if grid.tight else '.6em'}"
        styles = [
            f"{padding};text-align:{'left' if side == 'l' else 'right'}" + ";border-left:1px solid" * ruled
            for ruled, side in grid.columns()
        ]
        yield '<table style="border-collapse:collapse;white-space:nowrap;margin-bottom:1em">'
        for i, row in enumerate(grid.rows):
            cells = (
                f'<td style="{css}">{self.phrase(cell)}</td>' for css, cell in zip(styles, row, strict=True)
            )
            yield (
                ('<tr style="border-top:1px solid">' if i in grid.rules else "<tr>")
                + "".join(cells)
                + "</tr>"
            )
        yield "</table>"


PLAIN, LATEX, HTML = Markup(), _Latex(), _Html()
