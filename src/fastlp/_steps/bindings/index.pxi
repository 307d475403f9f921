# This folder's steps. Each uses only those above it.

include "arrays.pxi"
include "settings.pxi"
include "tableau.pxi"
include "batch.pxi"
include "linprog.pxi"
