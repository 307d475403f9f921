from typing import NamedTuple

import pytest

from fastlp._cli import main


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder. ``model`` is first saved there, as the file "model"."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, model=None):
        if model is not None:
            (tmp_path / "model").write_text(model, encoding="utf-8")
        return Run(main(list(map(str, arguments))), *capsys.readouterr())

    return run
