"""The printing methods that tableaux, traces and reports share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar

from fastlp._markup.markup import HTML, LATEX, PLAIN, Markup, Section

if TYPE_CHECKING:
    from collections.abc import Iterable


class Printable(ABC):
    """Prints as text, and shows as HTML in a notebook."""

    _STYLES: ClassVar[tuple[str, ...]] = ("table",)

    @abstractmethod
    def _sections(self, style: str) -> Iterable[Section]:
        """What to print in one of the styles."""

    def to_text(self, style: str | None = None) -> str:
        """Write this as plain text, as ``print`` does.

        Parameters
        ----------
        style : str, optional
            For a tableau or a trace, "dictionary" (the default) or "tableau". A trace also has
            "summary", with one line for each step.

        Returns
        -------
        str
        """
        return self._write(PLAIN, style)

    def to_latex(self, style: str | None = None) -> str:
        """Write this for the body of a LaTeX document. It needs no package.

        Parameters
        ----------
        style : str, optional
            As for `to_text`.

        Returns
        -------
        str
        """
        return self._write(LATEX, style)

    def to_html(self, style: str | None = None) -> str:
        """Write this as a fragment of HTML.

        Parameters
        ----------
        style : str, optional
            As for `to_text`.

        Returns
        -------
        str
        """
        return self._write(HTML, style)

    def _write(self, markup: Markup, style: str | None) -> str:
        if style is not None and style not in self._STYLES:
            raise ValueError(f"style must be one of {', '.join(self._STYLES)}, not {style!r}")
        return markup.write(self._sections(style or self._STYLES[0]))

    def __str__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return self.to_html()
