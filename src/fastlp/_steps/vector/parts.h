/* Arrays that are not padded: walking over them, and reading and writing part of a vector. */

/* Run the statement for each vector's worth of `count` numbers, which start at j and are `width` many. */
#define IN_VECTORS(j, count, ...)                                                            \
    do {                                                                                     \
        ptrdiff_t j = 0;                                                                     \
        for (const int width = LANES; j + width <= (count); j += width) __VA_ARGS__;         \
        for (const int width = (count) & (LANES - 1); width && j < (count); j = (count)) __VA_ARGS__; \
    } while (0)

/* The same for the rows from `first` on, in groups of a constant `size`: LANES, then half as many, then one. */
#define IN_GROUPS(i, first, count, ...)                                                        \
    do {                                                                                     \
        ptrdiff_t i = (first);                                                               \
        for (const int size = LANES; i + size <= (count); i += size) __VA_ARGS__;            \
        for (const int size = (LANES + 1) / 2; LANES > 2 && i + size <= (count); i += size) __VA_ARGS__; \
        for (const int size = 1; LANES > 1 && i < (count); i += size) __VA_ARGS__;           \
    } while (0)

/* The other lanes are zero. */
INLINE Vec load_some(const double *p, int width) { return width == LANES ? load(p) : load_first(p, width); }

INLINE void store_some(double *p, Vec a, int width) { width == LANES ? store(p, a) : store_first(p, a, width); }

INLINE Mask first_of(int width) { return above(splat(width), lane_numbers()); }

INLINE Vec load_first_strided(const double *p, ptrdiff_t step, int width) {
    Vec some = splat(0);
    for (int k = 0; k < LANES - 1 && k < width; k++)
        some = choose(differs(lane_numbers(), splat(k)), some, splat(p[k * step]));
    return some;
}

/* Lane k gets the lanes of a[k] combined, for each k < size, a power of two. The other lanes repeat those. It overwrites a. */
INLINE Vec fold(Vec *a, int size, Vec (*combine)(Vec, Vec)) {
    enum { LEVELS = LANES == 8 ? 3 : LANES / 2 };
    EACH(level, LEVELS) {
        const int next = size >> level > 1, pairs = next ? size >> level >> 1 : 1;
        EACH(k, pairs) a[k] = combine(evens(a[2 * k], a[2 * k + next]), odds(a[2 * k], a[2 * k + next]));
    }
    return a[0];
}

/* floor(log2 a) of a magnitude, and -1023 for zero. */
INLINE Vec exponents(Vec a) { return sub(exponent_field(a), splat(1023)); }

/* The exponent fields of a power of two and of its inverse add up to that of 2^1023. */
INLINE Vec inverse_powers(Vec a) { return as_doubles(int_sub(as_ints(splat(0x1p1023)), as_ints(a))); }
