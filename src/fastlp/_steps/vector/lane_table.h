/* Builds the loops for LPs in lanes. */
#include "lane_data.h"

#include "lane_basis.h"
#include "lane_products.h"
#include "lane_check.h"
#include "lanes.h"

static const LaneLoops lane_loops = {
    .width = LANES,
    .read = read_lanes,
    .write = write_lanes,
    .settle_bounds = settle_bounds,
    .extend_range = extend_range,
    .scale = scale_lanes,
    .start = start_lanes,
    .read_row = read_row_lanes,
    .ratios = ratios_lanes,
    .pivot = pivot_lanes,
    .price_basis = price_basis,
    .place_basis = place_basis,
    .centre = centre_lanes,
    .best_score = best_score,
    .take = take_lanes,
    .measure = measure_lanes,
    .check_rows = check_rows_lanes,
    .check_farkas = check_farkas_lanes,
    .check_ray = check_ray_lanes,
    .check_prices = check_prices_lanes,
};
