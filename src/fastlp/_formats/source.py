"""A model file as clean text, however it was saved, and errors that point into it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from fastlp._model.errors import FormatError

MAX_LINE = 2**24
"""The most characters on one line."""

_BLOCK = 2**16
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
_WIDE_SPACE = re.compile(r"[^\S\x00-\x7f]")
_DECLARED_ENCODING = re.compile(rb"\\ENCODING=(ISO-8859-(?:[1-9]|1[013-6])|windows-125[0-8])\s", re.I)


class Source:
    """The text of a file, with ``\\n`` for every line end and a plain space for every other kind."""

    def __init__(self, name: str, contents: str | bytes) -> None:
        self.name = name
        self.text = _cleaned(contents if isinstance(contents, str) else self._decoded(contents))
        if (position := self.text.find("\0")) >= 0:
            raise self.error(self.line_at(position), "this is not a text file: it holds a zero byte")
        self._refuse_long_lines()

    def blocks(self) -> Iterator[str]:
        """The text in runs of whole lines, each without its last line end."""
        start = 0
        while 0 <= (end := self.text.find("\n", start + _BLOCK)) < len(self.text) - 1:
            yield self.text[start:end]
            start = end + 1
        yield self.text[start:].removesuffix("\n")

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def cite(self, line: int, cause: str) -> str:
        return f"{self.name}, line {line}: {cause}"

    def error(self, line: int, cause: str) -> FormatError:
        return FormatError(self.cite(line, cause))

    def _decoded(self, data: bytes) -> str:
        encoding = json.detect_encoding(data)  # by the byte-order mark, or by where the zero bytes fall
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding != "utf-8":
                before = _cleaned(error.object[: error.start].decode(encoding, "replace"))
                cause = f"the text is damaged or cut off: it is not valid {error.encoding.upper()}"
                raise self.error(before.count("\n") + 1, cause) from None
        declared = _DECLARED_ENCODING.match(data)
        try:
            return data.decode(declared[1].decode() if declared else "windows-1252")
        except UnicodeDecodeError as error:
            line = len(data[: error.start + 1].splitlines())
            raise self.error(line, "the text's encoding is unknown; save the file as UTF-8") from None

    def _refuse_long_lines(self) -> None:
        start = 0
        while len(self.text) - start > MAX_LINE:
            end = self.text.rfind("\n", start, start + MAX_LINE + 1)
            if end < 0:
                cause = f"the line is longer than the limit of {MAX_LINE:,} characters"
                raise self.error(self.line_at(start), cause)
            start = end + 1


class LineError(ValueError):
    """What is wrong at a reader's current place. The reader adds the file and the line."""


def quoted(text: str) -> str:
    """A piece of the user's text, short and harmless enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def _cleaned(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    return text if text.isascii() else _WIDE_SPACE.sub(" ", _INVISIBLE.sub("", text))
