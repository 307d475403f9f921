/* Builds the loops from the vector operations that the including file has defined. */
#include "lines.h"

#include "lanes.h"
#include "elimination.h"
#include "delayed.h"
#include "selection.h"
#include "user_matrix.h"

/* A table's entries, but for its name and the rank-k update. */
#define COMMON_LOOPS \
    .add_multiple = add_multiple, \
    .multiply = multiply, \
    .copy_clean = copy_clean, \
    .list_nonzeros = list_nonzeros, \
    .dot_lines = dot_lines, \
    .add_lines = add_lines, \
    .most_violated = most_violated, \
    .ratios = ratios, \
    .list_within = list_within, \
    .eliminate_along = eliminate_along, \
    .eliminate_across = eliminate_across, \
    .list_blocks = list_blocks, \
    .eliminate_blocks = eliminate_blocks, \
    .norms_along = norms_along, \
    .norms_across = norms_across, \
    .sketch_line = sketch_line, \
    .update_sketches = update_sketches, \
    .evaluate_lanes = evaluate_lanes, \
    .price_lanes = price_lanes, \
    .ratios_lanes = ratios_lanes, \
    .pivot_lanes = pivot_lanes, \
    .survey = survey, \
    .activities = activities, \
    .measure = measure, \
    .exact_sparse_dot = exact_sparse_dot, \
    .exact_dot = exact_dot

const Loops TABLE = {.name = TABLE_NAME, COMMON_LOOPS, .pack_delayed = pack_delayed, .eliminate_delayed = eliminate_delayed};
