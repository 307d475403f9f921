"""The exceptions that fastlp defines."""


class FormatError(ValueError):
    """A model file cannot be read. The message names the file, the line and the cause."""

    __module__ = "fastlp"


class TooLargeError(MemoryError):
    """A problem's dense tableau, after any presolve, would pass ``max_memory``. It was not allocated."""

    __module__ = "fastlp"
