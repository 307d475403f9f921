"""Which of the kernel's vector paths is in use."""

import os

from fastlp import _kernel


def _chosen_path() -> int:
    paths = _kernel.vector_paths()
    wanted = os.environ.get("FASTLP_VECTOR", "").strip().lower() or paths[0]
    if wanted not in paths:
        raise ImportError(f"FASTLP_VECTOR is {wanted!r}, but this machine has only: {', '.join(paths)}")
    return paths.index(wanted)


PATH = _chosen_path()


def vector_path() -> str:
    return _kernel.vector_paths()[PATH]
