/* The scans behind pricing and the ratio tests. */

static int most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, int length) {
    Vec best = splat(0), where = splat(0), position = lane_numbers();
    for (int j = 0; j < length; j += LANES) {
        Vec x = load(value + j);
        Vec violation = larger(sub(load(lower + j), x), sub(x, load(upper + j)));
        /* The floor keeps a violation in play when its weight has overflowed. */
        Vec score = larger(divide(mul(violation, violation), load(weight + j)), splat(1e-300));
        score = keep(above(violation, splat(tolerance)), score);
        where = choose(above(score, best), position, where);
        best = larger(score, best);
        position = add(position, splat(LANES));
    }
    double top = largest(best);
    return top > 0 ? (int)smallest(choose(at_most(splat(top), best), where, splat(length))) : -1;
}

static double ratios(const double *value, const double *lower, const double *upper, const double *line, double sign,
                     double least_rate, double tolerance, int length, double *ratio) {
    const Vec zero = splat(0), never = splat(INFINITY);
    Vec reach = never;
    for (int j = 0; j < length; j += LANES) {
        Vec x = load(value + j), rate = mul(splat(sign), load(line + j)), speed = magnitude(rate);
        Vec room = choose(above(rate, zero), sub(load(upper + j), x), sub(x, load(lower + j)));
        Vec inverse = divide(splat(1), speed);
        room = choose(above(speed, splat(least_rate)), room, never);
        store(ratio + j, mul(larger(room, zero), inverse));
        reach = smaller(mul(larger(add(room, splat(tolerance)), splat(tolerance / 8)), inverse), reach);
    }
    return smallest(reach);
}

static int list_within(const double *ratio, double reach, int length, int *list) {
    int count = 0;
    for (int j = 0; j < length; j += LANES) {
        int hits = bits(at_most(load(ratio + j), splat(reach)));
        count = append_hits(list, count, j, hits);
    }
    return count;
}
