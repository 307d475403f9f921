# This folder's steps. Each uses only those above it.

include "results.pxi"
include "lane_data.pxi"
include "lane_answers.pxi"
include "lane_dual.pxi"
include "lanes.pxi"
include "account.pxi"
include "parameters.pxi"
include "pool.pxi"
include "bunching.pxi"
include "sweep.pxi"
include "slices.pxi"
include "nearness.pxi"
