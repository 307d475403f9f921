"""The exceptions that fastlp defines."""


class FormatError(ValueError):
    """A model file cannot be read. The message names the file, the line and the cause."""

    __module__ = "fastlp"


class TooLargeError(MemoryError):
    """A problem's dense tableau would pass ``max_memory``. Nothing was allocated for it."""

    __module__ = "fastlp"
