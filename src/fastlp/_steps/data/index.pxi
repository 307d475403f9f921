# This folder's steps. Each uses only those above it.

include "memory.pxi"
include "allowance.pxi"
include "rows.pxi"
include "negligible.pxi"
include "small_entries.pxi"
include "reading.pxi"
include "sparse_input.pxi"
include "matrix.pxi"
include "products.pxi"
include "merging.pxi"
