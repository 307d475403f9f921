/* The scans behind pricing and the ratio tests. */

/* Narrow vectors take turns, so that one comparison need not wait for the last. */
enum { TURNS = LANES == 2 || LANES == 4 ? 2 : 1 };

/* A search for the highest score, which must be finite and not negative. The low bits of each entry hold its
 * position, counted down, so that one maximum finds the winner, and the first of those that tie. An entry is
 * doubled too, which keeps it above the subnormal numbers. Zero stands for none. */
enum { PLACES = (1 << 29) - 1 };
static const double TOP_SCORE = 1e300;

typedef struct {
    Vec best[TURNS];
    Ints place;
} Argmax;

/* What is subtracted from the bits of the scores at positions j onwards. */
INLINE Ints places_from(ptrdiff_t j) {
    return int_sub(int_splat(j), int_sub(int_splat(PLACES + (1LL << 52)), int_lane_numbers()));
}

INLINE Vec entries_for(Mask running, Vec score, Ints place) {
    return keep(running, as_doubles(int_sub(int_and(as_ints(score), int_splat(~(int64_t)PLACES)), place)));
}

INLINE int position_in(double entry) {
    int64_t raw;
    memcpy(&raw, &entry, sizeof raw);
    return (int)(~raw & PLACES) | -(raw == 0);
}

INLINE Argmax start_argmax(void) {
    Argmax argmax = {.place = places_from(0)};
    EACH(c, TURNS) argmax.best[c] = splat(0);
    return argmax;
}

INLINE void update_argmax(Argmax *argmax, int part, Mask running, Vec score) {
    argmax->best[part % TURNS] = larger(entries_for(running, score, argmax->place),
                                        argmax->best[part % TURNS]);
    argmax->place = int_sub(argmax->place, int_splat(-LANES));
}

INLINE int best_position(const Argmax *argmax) {
    const Vec *best = argmax->best;
    return position_in(largest(TURNS > 1 ? larger(best[0], best[TURNS - 1]) : best[0]));
}

/* 1 / a to within 0.3%, with no division: a first guess from the bits, and one step of Newton's method. */
INLINE Vec rough_inverse(Vec a) {
    Vec guess = as_doubles(int_sub(int_splat(0x7fde623822fc16e6), as_ints(a)));
    return mul(guess, sub(splat(2), mul(a, guess)));
}

INLINE Vec violations(Vec value, Vec lower, Vec upper) { return larger(sub(lower, value), sub(value, upper)); }

/* The first cap keeps a violation in play when its weight has overflowed. */
INLINE Vec merits(Vec violation, Vec weight) {
    return smaller(mul(mul(violation, violation), rough_inverse(smaller(weight, splat(TOP_SCORE)))), splat(TOP_SCORE));
}

static int any_violated(const double *value, const double *lower, const double *upper, double tolerance, int length) {
    Vec worst = splat(-INFINITY);
    IN_BLOCKS(j, length, worst = larger(violations(load(value + j), load(lower + j), load(upper + j)), worst));
    return bits(above(worst, splat(tolerance))) != 0;
}

INLINE int greatest_merit(const double *value, const double *lower, const double *upper, const double *weight,
                          double tolerance, double preference, int length) {
    Argmax argmax = start_argmax();
    IN_BLOCKS(j, length, {
        Vec violation = violations(load(value + j), load(lower + j), load(upper + j));
        Vec counted = mul(violation, choose(differs(load(lower + j), load(upper + j)), splat(1), splat(preference)));
        update_argmax(&argmax, part, above(violation, splat(tolerance)), merits(counted, load(weight + j)));
    });
    return best_position(&argmax);
}

static int most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, double preference, int length) {
    WITH_LENGTH(fixed, length, return greatest_merit(value, lower, upper, weight, tolerance, preference, fixed))
}

static int list_most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                              int count, int *list) {
    double entries[PADDING];
    int found = 0;
    IN_BLOCKS(k, PADDING, store(entries + k, splat(0)));
    IN_VECTORS(j, count, {
        Vec violation = violations(load_some(value + j, width), load_some(lower + j, width), load_some(upper + j, width));
        Mask violated = above(violation, splat(0));
        if (bits(violated)) {
            double *best = entries + (j & (PADDING - 1));
            Vec entry = entries_for(violated, merits(violation, load_some(weight + j, width)), places_from(j));
            store(best, larger(entry, load(best)));
        }
    });
    for (int k = 0; k < PADDING; k++) {
        list[found] = position_in(entries[k]);
        found += list[found] >= 0;
    }
    return found;
}

/* Division is slow, so each lane keeps its least quotient as a numerator and a denominator, and compares by
 * cross-multiplying. A lane that has only one needs no comparison. */
INLINE double longest_step(const Direction *direction, int length, double sign, double least_rate,
                           double tolerance, double *slack) {
    const double *value = direction->value, *lower = direction->lower, *upper = direction->upper,
        *line = direction->line;
    Vec least[TURNS], least_speed[TURNS];
    EACH(c, TURNS) least[c] = splat(INFINITY), least_speed[c] = splat(1);
    IN_BLOCKS(j, length, {
        const int c = part % TURNS;
        Vec x = load(value + j), rate = mul(splat(sign), load(line + j)), speed = magnitude(load(line + j));
        Vec gap = choose(above(splat(-least_rate), rate), sub(x, load(lower + j)), splat(INFINITY));
        gap = choose(above(rate, splat(least_rate)), sub(load(upper + j), x), gap);
        gap = larger(gap, splat(-HARRIS_OVERSHOOT * tolerance));
        store(slack + j, gap);
        gap = add(gap, splat(tolerance));
        Mask sooner = above(mul(least[c], speed), mul(gap, least_speed[c]));
        least[c] = length == TURNS * LANES ? gap : choose(sooner, gap, least[c]);
        least_speed[c] = length == TURNS * LANES ? speed : choose(sooner, speed, least_speed[c]);
    });
    EACH(c, TURNS) least[c] = smaller(divide(least[c], least_speed[c]), splat(INFINITY));
    return smallest(smaller(least[0], least[TURNS - 1]));
}

INLINE int two_passes(const Direction *direction, int length, double sign, double least_rate,
                      double tolerance, double *slack,
                      double *max_step) {
    const double *line = direction->line;
    const Vec step = splat((*max_step = longest_step(direction, length, sign, least_rate, tolerance,
                                                     slack)) * JUST_BEYOND);
    Argmax argmax = start_argmax();
    IN_BLOCKS(j, length, {
        Vec speed = magnitude(load(line + j));
        update_argmax(&argmax, part, above(mul(step, speed), load(slack + j)),
                      smaller(speed, splat(TOP_SCORE)));
    });
    return best_position(&argmax);
}

static int harris(const Direction *direction, double sign, double least_rate, double tolerance, double *slack,
                  double *max_step) {
    WITH_LENGTH(length, direction->length,
                return two_passes(direction, length, sign, least_rate, tolerance, slack, max_step))
}

static int list_within(const double *slack, const double *line, double step, int length, int *list) {
    int count = 0;
    IN_BLOCKS(j, length,
              count = append_hits(list, count, (int)j,
                                  above(mul(splat(step), magnitude(load(line + j))), load(slack + j))));
    return count;
}
