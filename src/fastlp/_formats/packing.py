"""Compressed files, and the limit on how much a file may hold."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from typing import IO, Any, cast

from fastlp._model.errors import FormatError

MAX_SIZE = 2**30
"""The most bytes that a file may hold, packed or unpacked."""

_CHUNK = 2**20
_UNMEASURED_SIZE = 2**26
# The standard library's module for each signature. Python can be built without any of them.
_PACKERS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}


def contents(file: str | bytes | os.PathLike[Any] | IO[Any], name: str) -> str | bytes:
    """All that a path or an open file holds: text if it was opened as text, else unpacked bytes."""
    if isinstance(file, str | bytes | os.PathLike):
        with open(file, "rb") as stream:
            data = _measured_first(stream, name) if stream.seekable() else b"".join(_chunks(stream, name))
    elif isinstance(file.read(0), str):
        return _text(file, name)
    else:
        data = b"".join(_chunks(file, name))
    packer = next((module for signature, module in _PACKERS.items() if data.startswith(signature)), None)
    return _unpacked(data, packer, name) if packer else data


def packed(file: IO[bytes], extension: str) -> AbstractContextManager[IO[bytes]]:
    """A stream into ``file`` that compresses as the extension says: gz, bz2, xz, or empty for not at all."""
    if not extension:
        return nullcontext(file)
    if extension == "gz":  # without a name or a date, the same model gives the same bytes
        return cast("IO[bytes]", import_module("gzip").GzipFile("", "wb", 6, file, mtime=0))
    return cast("IO[bytes]", import_module("lzma" if extension == "xz" else "bz2").open(file, "wb"))


def _text(stream: IO[str], name: str) -> str:
    try:
        return "".join(_chunks(stream, name))
    except UnicodeError as error:
        raise FormatError(f"{name}: {error}; open it in binary mode to have its encoding detected") from None


def _unpacked(data: bytes, packer: str, name: str) -> bytes:
    module = import_module(packer)
    try:
        with module.open(io.BytesIO(data)) as stream:
            return _measured_first(stream, name)
    except (FormatError, MemoryError):
        raise
    except Exception as error:  # each packer has its own kinds
        raise FormatError(f"{name}: the compressed file is damaged or cut off: {error}") from None


def _measured_first(stream: IO[bytes], name: str) -> bytes:
    """A large stream is measured before it is kept, so that refusing it takes little memory."""
    head = stream.read(min(_UNMEASURED_SIZE, MAX_SIZE))
    size = len(head) + sum(map(len, _chunks(stream, name, len(head))))
    if size == len(head):
        return head
    stream.seek(0)
    return stream.read(size)


def _chunks(stream: IO[Any], name: str, size: int = 0) -> Iterator[Any]:
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        if size > MAX_SIZE:
            raise FormatError(f"{name}: the file holds more than the limit of {MAX_SIZE:,} bytes, unpacked")
        yield chunk
