/* The scans behind pricing and the ratio tests. Division is slow, so each lane keeps its best quotient as a
 * numerator and a denominator, and compares by cross-multiplying. */

/* Narrow vectors take turns, so that one comparison need not wait for the last. */
enum { TURNS = LANES == 2 || LANES == 4 ? 2 : 1 };

static int most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, int length) {
    Vec best[TURNS], best_weight[TURNS], where[TURNS], position = lane_numbers();
    for (int c = 0; c < TURNS; c++) best[c] = where[c] = splat(0), best_weight[c] = splat(1);
    for (ptrdiff_t j = 0; j < length;)
        for (int c = 0; c < TURNS; c++, j += LANES, position = add(position, splat(LANES))) {
            Vec x = load(value + j), violation = larger(sub(load(lower + j), x), sub(x, load(upper + j)));
            /* The floor and the cap keep a violation in play when it is tiny, or its weight has overflowed. */
            Vec square = keep(above(violation, splat(tolerance)), mul_add(violation, violation, splat(1e-200)));
            Vec norm = smaller(load(weight + j), splat(1e100));
            Mask better = above(mul(square, best_weight[c]), mul(best[c], norm));
            best[c] = choose(better, square, best[c]);
            best_weight[c] = choose(better, norm, best_weight[c]);
            where[c] = choose(better, position, where[c]);
        }
    for (int c = 0; c < TURNS; c++) best[c] = divide(best[c], best_weight[c]);
    const double top = largest(larger(best[0], best[TURNS - 1]));
    if (!(top > 0)) return -1;
    for (int c = 0; c < TURNS; c++) where[c] = choose(at_most(splat(top), best[c]), where[c], splat(length));
    return (int)smallest(smaller(where[0], where[TURNS - 1]));
}

static double longest_step(const double *value, const double *lower, const double *upper, const double *line,
                           double sign, double least_rate, double tolerance, int length, double *room) {
    Vec least[TURNS], least_speed[TURNS];
    for (int c = 0; c < TURNS; c++) least[c] = splat(INFINITY), least_speed[c] = splat(1);
    for (ptrdiff_t j = 0; j < length;)
        for (int c = 0; c < TURNS; c++, j += LANES) {
            Vec x = load(value + j), rate = mul(splat(sign), load(line + j)), speed = magnitude(rate);
            Vec gap = choose(above(splat(-least_rate), rate), sub(x, load(lower + j)), splat(INFINITY));
            gap = choose(above(rate, splat(least_rate)), sub(load(upper + j), x), gap);
            gap = larger(gap, splat(-0.875 * tolerance));
            store(room + j, gap);
            gap = add(gap, splat(tolerance));
            Mask sooner = above(mul(least[c], speed), mul(gap, least_speed[c]));
            least[c] = choose(sooner, gap, least[c]);
            least_speed[c] = choose(sooner, speed, least_speed[c]);
        }
    for (int c = 0; c < TURNS; c++) least[c] = divide(least[c], least_speed[c]);
    return smallest(smaller(least[0], least[TURNS - 1]));
}

static int list_within(const double *room, const double *line, double step, int length, int *list) {
    int count = 0;
    for (ptrdiff_t j = 0; j < length; j += LANES)
        count = append_hits(list, count, (int)j, above(mul(splat(step), magnitude(load(line + j))), load(room + j)));
    return count;
}
