"""Checks that no layer reaches a higher one through the package's root.

`fastlp` offers names from every layer, and import-linter cannot tell ``from fastlp import _kernel`` from
``from fastlp import solve``. Usage: check_root_imports.py [PACKAGE]
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "src/fastlp"
BELOW_EVERY_LAYER = {"_kernel", "__version__"}
ABOVE_THE_ROOT = {"__init__.py", "__main__.py", "_cli"}  # these may use the public names, as a user does


def names_from_root(node: ast.AST, depth: int) -> list[str]:
    """What a statement takes from the root, in a file so many levels below it."""
    if isinstance(node, ast.Import):  # without "as", importing a submodule binds the root too
        bound = [alias.name if alias.asname else alias.name.partition(".")[0] for alias in node.names]
        return [name for name in bound if name == "fastlp"]
    if isinstance(node, ast.ImportFrom) and (node.module, node.level) in (("fastlp", 0), (None, depth)):
        return [alias.name for alias in node.names]
    return []


def faults(package: Path) -> Iterator[str]:
    for path in sorted(package.rglob("*.py")):
        parts = path.relative_to(package).parts
        if parts[0] in ABOVE_THE_ROOT:
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in names_from_root(node, len(parts)):
                    if name not in BELOW_EVERY_LAYER:
                        yield f"{path}:{node.lineno}: imports {name} by the root; name the defining module"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else PACKAGE)) or 0)
