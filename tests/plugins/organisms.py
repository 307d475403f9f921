"""The models that come with cobrapy."""

from functools import cache
from pathlib import Path

import cobra


@cache
def _read(name):
    return cobra.io.read_sbml_model(Path(cobra.__file__).with_name("data") / f"{name}.xml.gz")


def organism(name, solver="glpk"):
    model = _read(name).copy()
    model.solver = solver
    return model
