# This folder's steps. Each uses only those above it.

include "refinement.pxi"
include "violations.pxi"
include "feasibility.pxi"
include "optimality.pxi"
include "optimum.pxi"
include "certificates.pxi"
include "bound.pxi"
include "as_given.pxi"
