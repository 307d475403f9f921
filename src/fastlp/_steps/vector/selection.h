/* The scans behind pricing and the ratio tests. */

/* Narrow vectors take turns, so that one comparison need not wait for the last. */
enum { TURNS = LANES == 2 || LANES == 4 ? 2 : 1 };

/* A race for the highest score, which must be finite and not negative. The low bits of each entry hold its position,
 * counted down, so that one maximum finds the winner, and the first of those that tie. An entry is doubled too, which
 * keeps it above the subnormal numbers. Zero stands for none. */
enum { PLACES = (1 << 29) - 1 };
static const double TOP_SCORE = 1e300;

typedef struct {
    Vec best[TURNS];
    Ints place;
} Race;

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

INLINE Race start_race(void) {
    Race race = {.place = places_from(0)};
    EACH(c, TURNS) race.best[c] = splat(0);
    return race;
}

INLINE void enter_race(Race *race, int part, Mask running, Vec score) {
    race->best[part % TURNS] = larger(entries_for(running, score, race->place), race->best[part % TURNS]);
    race->place = int_sub(race->place, int_splat(-LANES));
}

INLINE int winner(const Race *race) {
    return position_in(largest(TURNS > 1 ? larger(race->best[0], race->best[TURNS - 1]) : race->best[0]));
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
    Race race = start_race();
    IN_BLOCKS(j, length, {
        Vec violation = violations(load(value + j), load(lower + j), load(upper + j));
        Vec counted = mul(violation, choose(differs(load(lower + j), load(upper + j)), splat(1), splat(preference)));
        enter_race(&race, part, above(violation, splat(tolerance)), merits(counted, load(weight + j)));
    });
    return winner(&race);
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
INLINE double longest_step(const Ray *ray, int length, double sign, double least_rate, double tolerance, double *room) {
    const double *value = ray->value, *lower = ray->lower, *upper = ray->upper, *line = ray->line;
    Vec least[TURNS], least_speed[TURNS];
    EACH(c, TURNS) least[c] = splat(INFINITY), least_speed[c] = splat(1);
    IN_BLOCKS(j, length, {
        const int c = part % TURNS;
        Vec x = load(value + j), rate = mul(splat(sign), load(line + j)), speed = magnitude(load(line + j));
        Vec gap = choose(above(splat(-least_rate), rate), sub(x, load(lower + j)), splat(INFINITY));
        gap = choose(above(rate, splat(least_rate)), sub(load(upper + j), x), gap);
        gap = larger(gap, splat(-HARRIS_OVERSHOOT * tolerance));
        store(room + j, gap);
        gap = add(gap, splat(tolerance));
        Mask sooner = above(mul(least[c], speed), mul(gap, least_speed[c]));
        least[c] = length == TURNS * LANES ? gap : choose(sooner, gap, least[c]);
        least_speed[c] = length == TURNS * LANES ? speed : choose(sooner, speed, least_speed[c]);
    });
    EACH(c, TURNS) least[c] = smaller(divide(least[c], least_speed[c]), splat(INFINITY));
    return smallest(smaller(least[0], least[TURNS - 1]));
}

INLINE int two_passes(const Ray *ray, int length, double sign, double least_rate, double tolerance, double *room,
                      double *reach) {
    const double *line = ray->line;
    const Vec step = splat((*reach = longest_step(ray, length, sign, least_rate, tolerance, room)) * JUST_BEYOND);
    Race race = start_race();
    IN_BLOCKS(j, length, {
        Vec speed = magnitude(load(line + j));
        enter_race(&race, part, above(mul(step, speed), load(room + j)), smaller(speed, splat(TOP_SCORE)));
    });
    return winner(&race);
}

static int harris(const Ray *ray, double sign, double least_rate, double tolerance, double *room, double *reach) {
    WITH_LENGTH(length, ray->length, return two_passes(ray, length, sign, least_rate, tolerance, room, reach))
}

static int list_within(const double *room, const double *line, double step, int length, int *list) {
    int count = 0;
    IN_BLOCKS(j, length,
              count = append_hits(list, count, (int)j, above(mul(splat(step), magnitude(load(line + j))), load(room + j))));
    return count;
}
