# This folder's steps. Each uses only those above it.

include "lanes.pxi"
include "slices.pxi"
