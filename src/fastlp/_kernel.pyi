from collections.abc import Callable
from typing import Any, Final, Generic, TypedDict, TypeVar, final

import numpy as np
from numpy.typing import NDArray

from fastlp._model.arrays import Floats, Indices, Triplets
from fastlp._model.naming import ModelNames
from fastlp._model.problem import Problem
from fastlp._model.solution import Report, Solution

PRESOLVE: Final[int]
PRESOLVE_AT_BASIS: Final[int]
FORWARD: Final[int]
SIFT: Final[int]
LOAD: Final[int]
SET_TARGET: Final[int]
RELOAD: Final[int]
RENEW: Final[int]
FILL: Final[int]
INSTALL: Final[int]
SYNC: Final[int]
CRASH: Final[int]
DRIVE_OUT: Final[int]
BOX: Final[int]
WIDEN: Final[int]
UNBOX: Final[int]
SHIFT_COSTS: Final[int]
REPLACE_COSTS: Final[int]
PERTURB_COSTS: Final[int]
PERTURB_IF_NEEDED: Final[int]
PERTURB_VALUES: Final[int]
ANCHOR: Final[int]
PRICE: Final[int]
EVALUATE: Final[int]
REFINE: Final[int]
DUAL: Final[int]
PRIMAL: Final[int]
SKIP_IF_OPTIMAL: Final[int]
POLISH: Final[int]
CONCLUDE: Final[int]
CONCLUDE_LIFTED: Final[int]

OPTIMAL: Final[int]
LIMIT: Final[int]
INFEASIBLE: Final[int]
UNBOUNDED: Final[int]
CUTOFF: Final[int]
DONE: Final[int]
CROSSED: Final[int]
NO_MEMORY: Final[int]
TOO_LARGE: Final[int]
NOT_FINITE: Final[int]
SPENT: Final[int]
PAUSED: Final[int]
STALLED: Final[int]
MOVED: Final[int]
UNSTABLE: Final[int]
NO_OPTIMUM: Final[int]
IMPRECISE: Final[int]
NO_CERTIFICATE: Final[int]
NO_RAY: Final[int]
NOT_RESTORED: Final[int]
REDUCTION_FAILS: Final[int]
INCONSISTENT: Final[int]
HUGE_POINT: Final[int]
ABSORBED_BOUND: Final[int]
POINT_WANTED: Final[int]

AUTO: Final[int]
DANTZIG: Final[int]
LARGEST_INCREASE: Final[int]
STEEPEST_EDGE: Final[int]
RANDOM: Final[int]
BLAND: Final[int]

ROWS_WIDENED: Final[int]

DOMINATED_COLUMNS: Final[int]
COSTLESS_SLACKS: Final[int]
PARALLEL_COLUMNS: Final[int]
PIECEWISE_COSTS: Final[int]
SEGMENTS: Final[int]
EVERY_REDUCTION: Final[int]
WHATEVER_THE_SIZE: Final[int]

FROM_NOTHING: Final[int]

BY_PRIMAL: Final[int]
BY_DUAL: Final[int]
BY_EXCHANGE: Final[int]

TOLERANCES: Final[dict[str, float]]
SUCCESS_MESSAGE: Final[str]

_Value = TypeVar("_Value")
_Result = TypeVar("_Result", bound=dict[str, Any])

class _Move(TypedDict):
    entering: int
    leaving: int
    kind: int
    entered_from: int
    degenerate: bool

def vector_paths() -> list[str]: ...
def remarks_on(record: Floats, variables: int) -> str: ...

@final
class Settings:
    def __init__(self, rules: dict[str, Any], path: int) -> None: ...

class SliceRunner:
    tableau: Tableau
    def run(self, budget: float = ...) -> int: ...
    def end(self, status: int) -> None: ...
    @property
    def is_warm(self) -> bool: ...

@final
class KeptBatch(SliceRunner):
    def begin(
        self,
        solver: SolverState,
        vectors: tuple[Floats, ...],
        settings: Settings,
        plans: tuple[bytes, ...],
        reports: tuple[Any, ...],
        is_chain: bool,
    ) -> None: ...
    def leave(self, ended: bool) -> None: ...
    def sibling(self) -> KeptBatch: ...
    @property
    def mean_effort(self) -> float: ...

@final
class SparseColumns:
    def __init__(self, shape: tuple[int, int], rows: Indices, columns: Indices, values: Floats) -> None: ...

@final
class Factors:
    def __init__(self, matrix: SparseColumns, transposed: SparseColumns, weights: Floats) -> None: ...
    def solve(self, sides: SparseColumns, out: Floats) -> None: ...
    def find_ranges(
        self, sides: SparseColumns, values: Floats, prices: Floats, costs: Floats, moves: Floats
    ) -> None: ...

@final
class Tangent:
    t: float
    value: float
    slope: float
    status: int
    x: Floats
    solution: Solution
    def gap(self, point: Tangent) -> float: ...

@final
class ParametricSolver:
    latest: Tangent | None
    def __init__(
        self, solver: SolverState, direction: Floats, moves_costs: bool, solve: Callable[[], Solution]
    ) -> None: ...
    def at(self, t: float) -> Tangent: ...
    def after_breakpoint(self, limit: float) -> Tangent | None: ...

@final
class KnotWriter:
    def __init__(self, n: int, is_linear: bool) -> None: ...
    def add(self, t: float, x: Floats) -> None: ...
    def finish(self) -> tuple[NDArray[np.int64], Floats]: ...

def keep_fixed_columns(solver: SolverState) -> None: ...
def order_by_nearness(points: Floats, order: Indices) -> None: ...

@final
class BoxSearch:
    solved: int
    def __init__(
        self, solver: SolverState, columns: Indices, found: Floats, x: Floats, plan: bytes
    ) -> None: ...
    def run(self, solve: Callable[[], Solution], most: int) -> None: ...
    @property
    def open_sides(self) -> int: ...

@final
class SliceSolver(SliceRunner):
    def __init__(
        self,
        tableau: Tableau,
        settings: Settings,
        plans: tuple[bytes, ...],
        shared: bool,
        reports: tuple[Any, ...],
        counter: object,
        thread: int,
    ) -> None: ...
    @property
    def efforts(self) -> tuple[float, float, int]: ...

@final
class Tableau:
    counters: tuple[int, int]
    def __init__(
        self,
        c: Floats,
        lower: Floats,
        upper: Floats,
        blocks: tuple[tuple[Floats | Triplets, Floats, Floats], ...],
        maximize: bool = False,
        offset: float = 0,
        artificials: int = 0,
    ) -> None: ...
    def run(self, steps: bytes, settings: Settings) -> int: ...
    def begin(self, steps: bytes, settings: Settings) -> int: ...
    def report(self, status: int) -> Report: ...
    def crossed_bounds(self) -> tuple[Floats, Floats] | None: ...
    def prove_bound(self) -> None: ...
    def start_afresh(self) -> None: ...
    def identity(self, k: int) -> Floats | None: ...
    def cleaned(
        self, settings: Settings
    ) -> tuple[Floats, Floats, Floats, tuple[bytes, bytes, Floats] | None]: ...
    def set_target_states(self, states: NDArray[np.int8]) -> None: ...
    def set_target_basis(self, basic: tuple[int, ...], at_upper: tuple[int, ...]) -> bool: ...
    def set_second_costs(self, costs: Floats | None) -> None: ...
    def exchange(self, entering: int, leaving: int, settings: Settings) -> int: ...
    def proves_infeasible(self, y: Floats) -> bool: ...
    def assist(self) -> None: ...
    def set_dismissed(self, dismissed: bool) -> None: ...
    def drift(self) -> float: ...
    def values(self) -> Floats: ...
    def prices(self) -> Floats: ...
    def objective(self) -> float: ...
    def states(self) -> bytes: ...
    @property
    def memory(self) -> Floats: ...
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def reduced_shape(self) -> tuple[int, int]: ...
    @property
    def fault(self) -> int: ...
    @property
    def effort(self) -> float: ...
    @property
    def delaying(self) -> bool: ...
    @property
    def remaining(self) -> bytes: ...
    @property
    def last_move(self) -> _Move: ...

@final
class Compressed:
    m: int
    n: int
    def arrays(self) -> tuple[bytes, bytes, Floats]: ...

@final
class Snapshot:
    c: Floats
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    matrix: Floats | Triplets | Compressed
    names: tuple[Any, ...]
    maximize: bool
    offset: float
    problem: Problem | None

class EditedLP:
    _names: ModelNames
    _shape: tuple[int, int]
    def _exclusively(self, method: Callable[..., _Value], *arguments: object) -> _Value: ...
    def _update(self, **edits: object) -> None: ...
    def _update_vectors(self, *vectors: object) -> bool: ...
    def _set_objective(self, maximize: bool | None, offset: float | None) -> None: ...
    def _add(self, axis: int, A: object, c: object, lower: object, upper: object) -> bool: ...
    def _add_lines(self, axis: int, A: object, c: object, lower: object, upper: object) -> bool: ...
    def _remove_lines(self, axis: int, given: object) -> bool: ...
    def _set_entries(self, rows: object, columns: object, values: object) -> bool: ...

class SolverState(EditedLP):
    _tableau: Tableau
    _start: int
    _cutoff: float
    _varied: dict[str, Any]
    def _prepare(
        self, settings: Settings, in_kernel: bool, plans: tuple[bytes, ...], solution: type[Solution]
    ) -> None: ...
    def _take_problem(self, problem: Problem) -> None: ...
    def _take_copy(self, other: SolverState) -> None: ...
    def _snapshot(self) -> Snapshot: ...
    def _catch_up(self) -> Snapshot: ...
    def _set_target_basis(self, basic: tuple[int, ...], at_upper: tuple[int, ...]) -> bool: ...
    def _begin(self, cutoff: float, iteration_limit: int) -> bytes: ...
    def _allowance(self) -> float: ...
    def _give_up(self) -> None: ...
    def _solve(self, **limits: object) -> Solution: ...
    def _run(self, cutoff: float, iteration_limit: int, effort_limit: float = ...) -> Solution: ...
    def _end(self, status: int, headline: str) -> Solution: ...
    def _whole_row(self, k: int) -> Floats | None: ...

def take_arrays(
    fields: dict[str, Any],
    c: object,
    A: object,
    row_lower: object,
    row_upper: object,
    lower: object,
    upper: object,
) -> bool: ...
def build_solution(
    kind: type[Solution],
    tableau: Tableau,
    problem: Problem,
    status: int,
    headline: str,
) -> Solution: ...
def objective_of(solution: Solution, /) -> float | None: ...
def point_of(solution: Solution, /) -> Floats | None: ...
def checked_vector(value: object, size: int, bounds: bool) -> Floats | None: ...
def checked_matrix(value: object, n: int) -> Floats | None: ...
def linprog_result(
    kind: type[_Result], report: Report, message: str, n: int, inequalities: int, lower: Floats, upper: Floats
) -> _Result: ...

@final
class LinprogSolver(Generic[_Result]):
    def __init__(
        self,
        kind: type[_Result],
        steps: bytes,
        settings: Settings,
        finish: Callable[[Tableau, int], tuple[int, str]],
    ) -> None: ...
    def solve(
        self, c: object, A_ub: object, b_ub: object, A_eq: object, b_eq: object, bounds: object, /
    ) -> _Result | None: ...

def give_orders(
    steps: bytes,
    settings: Settings,
    endings: dict[int, int],
    drive: Callable[[Tableau], int],
) -> None: ...
def capi_capsules() -> dict[str, object]: ...
def numba_addresses() -> dict[str, int]: ...
def is_plain_stack(array: object, shape: tuple[int, ...]) -> bool: ...
def surely_finite(array: object, settings: Settings) -> bool: ...

@final
class Thread:
    def __init__(self, target: Callable[[], object]) -> None: ...
    def start(self) -> None: ...
    def join(self, seconds: float) -> bool: ...

def copy_optima(records: Floats, status: NDArray[np.int8], start: int, out: Floats) -> None: ...
