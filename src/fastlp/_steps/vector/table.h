/* Builds the loops from the vector operations that the including file has defined. */
#include "parts.h"

#include "lines.h"

#include "elimination.h"
#include "short_rows.h"
#include "delayed.h"
#include "selection.h"
#include "thin_matrix.h"
#include "tiny_matrix.h"
#include "user_matrix.h"
#include "exact_sums.h"
#include "sparse_rows.h"
#include "small_entries.h"
#include "variables.h"
#include "answer.h"

#ifndef NARROW_TABLE
#define NARROW_TABLE TABLE
#endif

#include "lane_table.h"

const Loops TABLE = {
    .name = TABLE_NAME,
    .lanes = &lane_loops,
    .narrow = &NARROW_TABLE,
    .add_multiple = add_multiple,
    .copy_clean = copy_clean,
    .gather_clean = gather_clean,
    .exchange_row = exchange_row,
    .list_nonzeros = list_nonzeros,
    .dot_lines = dot_lines,
    .add_lines = add_lines,
    .any_violated = any_violated,
    .most_violated = most_violated,
    .list_most_violated = list_most_violated,
    .harris = harris,
    .list_within = list_within,
    .exchange_short = exchange_short,
    .eliminate_along = eliminate_along,
    .eliminate_across = eliminate_across,
    .list_blocks = list_blocks,
    .eliminate_blocks = eliminate_blocks,
    .norms_along = norms_along,
    .norms_across = norms_across,
    .eliminate_delayed = eliminate_delayed,
    .copy_updated = copy_updated,
    .sketch_line = sketch_line,
    .update_sketches = update_sketches,
    .survey = survey,
    .copy_along = copy_along,
    .copy_across = copy_across,
    .activities = activities,
    .measure = measure,
    .sparse_activities = sparse_activities,
    .add_sparse_rows = add_sparse_rows,
    .exact_activities = exact_activities,
    .exact_dot = exact_dot,
    .priced_excess = priced_excess,
    .largest_entries = largest_entries,
    .copy_above = copy_above,
    .centre_exponents = centre_exponents,
    .copy_costs = copy_costs,
    .copy_bounds = copy_bounds,
    .list_new_bounds = list_new_bounds,
    .scale_bounds = scale_bounds,
    .scale_costs = scale_costs,
    .list_doubtful_rows = list_doubtful_rows,
    .largest_residual = largest_residual,
    .unscale_point = unscale_point,
    .unscale_prices = unscale_prices,
    .price_columns = price_columns,
    .price_rows = price_rows,
};
