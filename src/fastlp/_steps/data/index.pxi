# This folder's steps. Each uses only those above it.

include "memory.pxi"
include "reading.pxi"
include "products.pxi"
