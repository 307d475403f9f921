"""The words of the CPLEX LP format, as regular expressions.

Each pattern also takes the white space after it. None may go over the same text more than a few times,
so that reading stays linear in the file's size.
"""

from __future__ import annotations

import re

from fastlp._formats.numerals import MINUS_SIGNS

UPPER_HALF = "~upper"
"""Few readers take ``l <= row <= u``, so a range is written as two rows. This ends the second's name."""

SYMBOLS = {
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys("\u2264\u2266\u2a7d", "<="),
    **dict.fromkeys("\u2265\u2267\u2a7e", ">="),
    **dict.fromkeys("\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}\N{DOT OPERATOR}", "*"),
    "\N{INFINITY}": "inf",
}
"""What typeset symbols stand for."""

# A name holds anything but white space, control characters, operators and their typeset kin.
_NOT_IN_NAME = r"\s\x00-\x1f\x7f-\x9f+\-*^<>=:\[\]\\\xb1-\xb3\xf7\u2010-\u2015\u2200-\u22ff"
_LETTER = f"[^{_NOT_IN_NAME}]"
# A bracket straight after a name is part of it, whatever it holds: x[-1], p[08:00], y[a[1],b].
_IN_INDEX = r"[^\[\]\x00-\x1f\x7f-\x9f]"
_INDICES = rf"(?:\[{_IN_INDEX}*(?:\[{_IN_INDEX}*\]{_IN_INDEX}*){{0,8}}\]{_LETTER}*){{0,8}}"
_NAME = rf"(?!/[*/])[^{_NOT_IN_NAME}\d.]{_LETTER}*{_INDICES}"
_WORD_END = rf"(?!{_LETTER}|\[\S)"
_NUMERAL = r"[\d.][\d.,/]*(?:[eE][-+]?\d+)?"  # too wide, so that 1,5 and 1/2 are refused whole
_SIGNS = r"(?:[-+][-+\s]*)?"
_RELATION = r"<=?|>=?|=[<>=]?"

SECTIONS = {
    "minimize": r"min(?:imi[sz]e|imum)?",
    "maximize": r"max(?:imi[sz]e|imum)?",
    "constraints": r"subject\s+to|such\s+that|s\.t\.?|st\.?",
    "bounds": r"bounds?",
    "unsupported": r"(?:general|lazy)\s+constraints|user\s+cuts|pwlobj",
    "integers": r"gen(?:erals?)?|int(?:egers?)?",
    "binaries": r"bin(?:ary|aries)?",
    "semi": r"semi-continuous|semis?",
    "sos": r"sos",
    "end": r"end",
}
KEYWORDS = "|".join(f"(?P<{section}>{words})" for section, words in SECTIONS.items())
KEYWORD = re.compile(rf"(?:{KEYWORDS}){_WORD_END}\s*", re.I)
NAME = re.compile(rf"({_NAME})\s*")
LABEL = re.compile(rf"(?!//)({_LETTER}+{_INDICES})[ \t]*:\s*")
TERM = re.compile(rf"({_SIGNS})(?:({_NUMERAL})[ \t]*(?:\*\s*)?)?({_NAME})?\s*")
LIMIT = re.compile(rf"({_SIGNS})({_NUMERAL}|(?i:inf(?:inity)?){_WORD_END})(\s*)")
RELATION = re.compile(rf"({_RELATION})\s*")
FREE = re.compile(rf"free{_WORD_END}\s*", re.I)
COLON = re.compile(r":\s*")
SPACE = re.compile(r"\s*")
COMMENT = re.compile(r"\\.*")
FOREIGN_COMMENT = re.compile(r"/\*|(?<!\S)(?://|[#%!]+(?!\S))|^[ \t]*\*", re.M)
MODEL_NAME = re.compile(r"^\\\*?[ \t]*Problem(?:[ \t]+name)?:(.*)", re.M | re.I)
GLPK_CONSTANT = re.compile(r"^\\\*\s*constant term\s*=\s*(\S+)\s*\*\\", re.M | re.I)
OPEN_INDEX = re.compile(r"(?<=\w)\[[^\]\n]*$", re.M)
QUADRATIC = re.compile(rf"\[[^\]]*[*^\xb2]|\^\s*2(?![\d.])|\xb2|\*\s*{_NAME}")
LP_SOLVE_OPENING = re.compile(r"\s*(?:/[*/][^;]*;|m(?:in|ax)[a-z]*[ \t]*:[^;:<>=]*;)", re.I)
LP_SOLVE_FORMAT = "this is the LP format of lp_solve, not CPLEX's; convert it with lp_solve -wfmps"
# The usual spellings, a whole statement at once.
_PLAIN_BOUND = r"[-+]?(?:\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|inf)"
PLAIN_ROW = re.compile(rf"(?!//)(?:({_LETTER}+{_INDICES}):[ \t]*)?([^<>=:]*)([<>]?=) ({_PLAIN_BOUND})\n\s*")
PLAIN_OBJECTIVE = re.compile(r"([^<>=:]*)\n(?=(?:Subject To|st|s\.t\.)\n)")
PLAIN_BOUND = re.compile(rf"(?:({_PLAIN_BOUND}) <= )?({_LETTER}+) ([<>]?=) ({_PLAIN_BOUND})\n\s*")
NOT_NUMBERS = ("inf", "infinity", "nan")
