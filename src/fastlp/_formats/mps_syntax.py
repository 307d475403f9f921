"""The words of the MPS format, and the fields of its fixed layout."""

from __future__ import annotations

from fastlp._formats.source import LineError

PREAMBLE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
SECTIONS = (*PREAMBLE, "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
REFUSED_SECTIONS = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)"),
    "CSECTION": "conic constraints",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear objectives",
    "LAZYCONS": "lazy constraints",
    "USERCUTS": "user cuts",
}
KEYWORDS = frozenset((*SECTIONS, *REFUSED_SECTIONS))
COMMENT_MARKS = ("$", "*")


def fixed_fields(line: str) -> list[str]:
    """The six fields of a fixed-format line, whose names may hold spaces. Blank ones are empty.

    They lie in columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61. A number may spill into the gaps.
    """
    if line[61:72].isspace():  # punched cards were numbered from column 73
        line = line[:61]
    for start in (14, 39):
        if line[start : start + 1] == "$":
            line = line[:start]
    if (line[:1] + line[3:4] + line[12:14] + line[22:23] + line[38:39] + line[47:48]).strip():
        raise LineError("the fields are not in the columns of fixed MPS, as the lines above need them to be")
    return [
        field.strip() for field in (line[1:3], line[4:12], line[14:22], line[23:38], line[39:47], line[48:])
    ]
