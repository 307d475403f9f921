# This folder's steps. Each uses only those above it.

include "arrays.pxi"
include "conversion.pxi"
include "settings.pxi"
include "allocation.pxi"
include "messages.pxi"
include "tableau.pxi"
include "batch.pxi"
include "threads.pxi"
include "linprog_result.pxi"
include "linprog.pxi"
