/* Arrays that are not padded: walking over them, and reading and writing part of a vector. */

/* Run the statement for each vector's worth of `count` numbers, which start at j and are `width` many. */
#define IN_VECTORS(j, count, ...)                                                            \
    do {                                                                                     \
        ptrdiff_t j = 0;                                                                     \
        for (const int width = LANES; j + width <= (count); j += width) __VA_ARGS__;         \
        for (const int width = (count) & (LANES - 1); width && j < (count); j = (count)) __VA_ARGS__; \
    } while (0)

/* The same for a padded `length`, with one test for each PADDING numbers. */
#define IN_BLOCKS(j, length, ...)                                 \
    for (ptrdiff_t block = 0; block < (length); block += PADDING) \
        EACH(part, PADDING / LANES) {                             \
            const ptrdiff_t j = block + part * LANES;             \
            __VA_ARGS__;                                          \
        }

/* Run the statement with `from`, a padded length, as a constant if that is one or two blocks. */
#define WITH_LENGTH(length, from, ...)                                               \
    if (MOSTLY((from) == PADDING)) { const int length = PADDING; __VA_ARGS__; }      \
    else if ((from) == 2 * PADDING) { const int length = 2 * PADDING; __VA_ARGS__; } \
    else { const int length = (from); __VA_ARGS__; }

/* The same for the rows from `first` on, in groups of a constant `size`: LANES, then half as many, then one. */
#define IN_GROUPS(i, first, count, ...)                                                        \
    do {                                                                                     \
        ptrdiff_t i = (first);                                                               \
        for (const int size = LANES; i + size <= (count); i += size) __VA_ARGS__;            \
        for (const int size = (LANES + 1) / 2; LANES > 2 && i + size <= (count); i += size) __VA_ARGS__; \
        for (const int size = 1; LANES > 1 && i < (count); i += size) __VA_ARGS__;           \
    } while (0)

/* Run the statement with `from`, which is one to four, as a constant. */
#define WITH_CONSTANT(n, from, ...)                  \
    switch (from) {                                  \
    case 1: { const int n = 1; __VA_ARGS__; } break; \
    case 2: { const int n = 2; __VA_ARGS__; } break; \
    case 3: { const int n = 3; __VA_ARGS__; } break; \
    default: { const int n = 4; __VA_ARGS__; }       \
    }

INLINE int vectors_in(int n) { return (int)((unsigned)(n + LANES - 1) / LANES); }

/* The other lanes are zero. */
INLINE Vec load_some(const double *p, int width) { return width == LANES ? load(p) : load_first(p, width); }

INLINE void store_some(double *p, Vec a, int width) { width == LANES ? store(p, a) : store_first(p, a, width); }

INLINE Mask first_of(int width) { return above(splat(width), lane_numbers()); }

INLINE Vec load_first_strided(const double *p, ptrdiff_t step, int width) {
    const double *at[LANES];
    EACH(k, LANES) at[k] = k < width && k < LANES - 1 ? p + k * step : p;
    return keep(first_of(width), one_of_each(at, 0));
}

/* Lane k gets the lanes of a[k] combined, for each k < size, a power of two. The other lanes repeat those. It overwrites a. */
INLINE Vec fold(Vec *a, int size, Vec (*combine)(Vec, Vec)) {
    enum { LEVELS = LANES == 8 ? 3 : LANES / 2 };
    EACH(level, LEVELS) {
        const int next = size >> level > 1, pairs = next ? size >> level >> 1 : 1;
        EACH(k, pairs) a[k] =
            combine(evens(a[2 * k], a[2 * k + next], level), odds(a[2 * k], a[2 * k + next], level));
    }
    return a[0];
}

/* floor(log2 a) of a magnitude, and -1023 for zero. */
INLINE Vec exponents(Vec a) { return sub(exponent_field(a), splat(1023)); }

/* The exponent fields of a power of two and of its inverse add up to that of 2^1023. */
INLINE Vec inverse_powers(Vec a) { return as_doubles(int_sub(as_ints(splat(0x1p1023)), as_ints(a))); }
