/* The scans behind pricing and the ratio tests. */

/* Narrow vectors take turns, so that one comparison need not wait for the last. */
enum { TURNS = LANES == 2 || LANES == 4 ? 2 : 1 };

/* A race for the highest score. The low bits of each entry hold its position, counted down, so that one maximum
 * finds the winner, and the first of those that tie. */
enum { PLACES = (1 << 29) - 1 };

typedef struct {
    Ints best[TURNS], place;
} Race;

INLINE Ints places_from(ptrdiff_t j) { return int_sub(int_splat(PLACES - j), int_lane_numbers()); }
INLINE Ints entries_for(Ints score, Ints place) { return int_or(int_and(score, int_splat(~(int64_t)PLACES)), place); }
INLINE int position_in(int64_t entry) { return entry == INT64_MIN ? -1 : PLACES - (int)(entry & PLACES); }

INLINE Race start_race(void) {
    Race race = {.place = places_from(0)};
    for (int c = 0; c < TURNS; c++) race.best[c] = int_splat(INT64_MIN);
    return race;
}

INLINE void enter_race(Race *race, int turn, Mask running, Ints score) {
    race->best[turn] = int_larger_where(running, entries_for(score, race->place), race->best[turn]);
    race->place = int_sub(race->place, int_splat(LANES));
}

INLINE int winner(const Race *race) {
    const Mask all = above(splat(1), splat(0));
    return position_in(int_largest(TURNS > 1 ? int_larger_where(all, race->best[TURNS - 1], race->best[0]) : race->best[0]));
}

/* 1 / a to within 0.3%, with no division: a first guess from the bits, and one step of Newton's method. */
INLINE Vec rough_inverse(Vec a) {
    Vec guess = as_doubles(int_sub(int_splat(0x7fde623822fc16e6), as_ints(a)));
    return mul(guess, sub(splat(2), mul(a, guess)));
}

INLINE Vec violations(Vec value, Vec lower, Vec upper) { return larger(sub(lower, value), sub(value, upper)); }

/* The cap keeps a violation in play when its weight has overflowed. */
INLINE Ints merits(Vec violation, Vec weight) {
    return as_ints(mul(mul(violation, violation), rough_inverse(smaller(weight, splat(1e300)))));
}

static int most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, int length) {
    Race race = start_race();
    for (ptrdiff_t j = 0; j < length;)
        for (int c = 0; c < TURNS; c++, j += LANES) {
            Vec violation = violations(load(value + j), load(lower + j), load(upper + j));
            enter_race(&race, c, above(violation, splat(tolerance)), merits(violation, load(weight + j)));
        }
    return winner(&race);
}

static int list_most_violated(const double *value, const double *lower, const double *upper, const double *weight,
                              int count, int *list) {
    double entries[PADDING];
    int found = 0;
    for (int k = 0; k < PADDING; k += LANES) store(entries + k, as_doubles(int_splat(INT64_MIN)));
    IN_VECTORS(j, count, {
        Vec violation = violations(load_some(value + j, width), load_some(lower + j, width), load_some(upper + j, width));
        Mask violated = above(violation, splat(0));
        if (bits(violated)) {
            double *best = entries + (j & (PADDING - 1));
            Ints entry = entries_for(merits(violation, load_some(weight + j, width)), places_from(j));
            store(best, as_doubles(int_larger_where(violated, entry, as_ints(load(best)))));
        }
    });
    for (int k = 0; k < PADDING; k++) {
        int64_t entry;
        memcpy(&entry, entries + k, sizeof entry);
        list[found] = position_in(entry);
        found += entry != INT64_MIN;
    }
    return found;
}

/* Division is slow, so each lane keeps its least quotient as a numerator and a denominator, and compares by
 * cross-multiplying. */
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

static int largest_within(const double *room, const double *line, double step, int length) {
    Race race = start_race();
    for (ptrdiff_t j = 0; j < length;)
        for (int c = 0; c < TURNS; c++, j += LANES) {
            Vec speed = magnitude(load(line + j));
            enter_race(&race, c, above(mul(splat(step), speed), load(room + j)), as_ints(speed));
        }
    return winner(&race);
}
