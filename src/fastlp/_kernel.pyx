"""The kernel. Its steps compile as one unit, and each uses only what is included before it.

The simplex method needs no GIL. What Python may call is in _steps/bindings/.
"""

include "_steps/cimports.pxi"
include "_steps/codes.pxi"
include "_steps/thresholds.pxi"
include "_steps/vector/loops.pxi"
include "_steps/data/state.pxi"
include "_steps/presolve/state.pxi"
include "_steps/tableau/state.pxi"
include "_steps/simplex/state.pxi"
include "_steps/work.pxi"

include "_steps/data/index.pxi"
include "_steps/presolve/index.pxi"
include "_steps/tableau/index.pxi"
include "_steps/check/index.pxi"
include "_steps/simplex/index.pxi"
include "_steps/analysis/index.pxi"
include "_steps/batch/index.pxi"
include "_steps/bindings/index.pxi"
