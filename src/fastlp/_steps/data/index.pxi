# This folder's steps. Each uses only those above it.

include "memory.pxi"
include "allowance.pxi"
include "rows.pxi"
include "negligible.pxi"
include "products.pxi"
include "small_entries.pxi"
include "column_scales.pxi"
include "reading.pxi"
include "sparse_input.pxi"
include "matrix.pxi"
include "merging.pxi"
