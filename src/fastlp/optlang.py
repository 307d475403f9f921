"""fastlp as an interface of optlang. After this import, ``model.solver = "fastlp"`` works in cobrapy."""

import sys

try:
    import optlang
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("fastlp.optlang needs optlang: pip install optlang", name=error.name) from error

from fastlp._optlang.configuration import Configuration
from fastlp._optlang.expressions import Constraint, Objective
from fastlp._optlang.model import Model
from fastlp._optlang.variable import Variable

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

# cobrapy lists optlang's interfaces when it is imported, which may be before this module or after it.
optlang.fastlp_interface = sys.modules[__name__]
if "cobra.util.solver" in sys.modules:
    sys.modules["cobra.util.solver"].solvers["fastlp"] = sys.modules[__name__]
