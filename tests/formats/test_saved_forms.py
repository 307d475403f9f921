"""A file as people save or type it gives the same model as a clean one."""

import bz2
import gzip
import io
import lzma
import re

import pytest

import fastlp
from tests.formats.support import EXAMPLES, model, parse, refusal

FORMS = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")
    },
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian utf-16": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "a mark in decoded text": lambda text: "\ufeff" + text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "ctrl-z": lambda text: text + "\x1a",
    "tabs": lambda text: re.sub(" +", "\t", text),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "non-breaking spaces in cp1252": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "zero-width spaces": lambda text: text.replace("wood", "wo\u200bod", 1),
    "blank lines": lambda text: "\n \n" + text.replace("\n", " \n\n\t\n"),
    "no final newline": str.rstrip,
    "lower case": lambda text: re.sub(r"\b(?!WORKSHOP|Problem)[A-Z]\w*", lambda word: word[0].lower(), text),
    "unicode minus": lambda text: text.replace("-2", "\N{MINUS SIGN}2"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode("utf-16")),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.fixture(params=["mps", "lp"])
def text(request):
    return (EXAMPLES / f"workshop.{request.param}").read_text().replace("shelves", "étagères")


def test_the_two_examples_are_one_model():
    assert model(fastlp.read(EXAMPLES / "workshop.mps")) == model(fastlp.read(EXAMPLES / "workshop.lp"))


@pytest.mark.parametrize("form", FORMS)
def test_form(text, form):
    problem = parse(FORMS[form](text))
    assert model(problem) == model(parse(text))
    assert problem.column_names == ("tables", "chairs", "étagères")


@pytest.mark.parametrize("name", ["model.MPS", "model.Lp.GZ", "model.txt", "model"])
def test_the_contents_decide_the_format(text, name, tmp_path):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert model(fastlp.read(str(tmp_path / name))) == model(parse(text))


def test_a_declared_code_page():
    assert parse("\\ENCODING=ISO-8859-2\nmin łódź\nend".encode("iso-8859-2")).column_names == ("łódź",)


def test_an_open_file_is_read_from_where_it_stands_and_left_open(text):
    stream = io.BytesIO(b"preface" + text.encode())
    stream.seek(7)
    assert model(fastlp.read(stream)) == model(parse(text))
    assert not stream.closed


def test_a_file_cut_off_anywhere_is_refused(text):
    for end in range(len(text.rstrip())):
        assert re.match(r"<file>, line \d+: ", refusal(text[:end]))


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_a_damaged_archive(text, packer):
    data = packer.compress(text.encode())
    assert "damaged or cut off" in refusal(data[:-9])
    assert "damaged or cut off" in refusal(data[:30] + bytes(20) + data[50:])


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (b"", "line 1: the file is empty"),
        (b"\n\nhello", "line 3: expected NAME or ROWS"),
        (b"NAME a\nROWS\0", "line 2: this is not a text file"),
        (b"NAME a\r\nROWS \x81", "line 2: the text's encoding is unknown"),
        ("NAME a\nROWS".encode("utf-16")[:-1], "line 2: the text is damaged or cut off"),
    ],
)
def test_what_is_no_model(contents, message):
    assert message in refusal(contents)


def test_a_text_stream_in_the_wrong_encoding():
    with pytest.raises(fastlp.FormatError, match="binary mode"):
        fastlp.read(io.TextIOWrapper(io.BytesIO(b"NAME \xe9t\xe9"), encoding="utf-8"))


def test_errors_name_the_file(tmp_path):
    path = tmp_path / "model.lp"
    with pytest.raises(FileNotFoundError, match=r"model\.lp"):
        fastlp.read(path)
    path.write_text("hello")
    with pytest.raises(fastlp.FormatError, match=r"model\.lp, line 1: expected Minimize or Maximize"):
        fastlp.read(path)
    with pytest.raises(TypeError, match="path must be"):
        fastlp.read(3)
