# This folder's steps. Each uses only those above it.

include "triangular_form.pxi"
include "lu_factors.pxi"
include "lu_solves.pxi"
include "ranging.pxi"
include "extrapolation.pxi"
include "parametric.pxi"
include "knots.pxi"
include "bound_propagation.pxi"
include "bound_filtering.pxi"
