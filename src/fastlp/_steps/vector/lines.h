/* Sums and products of lines. */

/* Lines handled together, so that they share each load of the other operand. */
enum { GROUP = 4 };

/* For each pattern of four bits: their positions, and in the last place how many there are. */
static const int SET_BITS[16][5] = {
    {0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {1, 0, 0, 0, 1}, {0, 1, 0, 0, 2}, {2, 0, 0, 0, 1}, {0, 2, 0, 0, 2},
    {1, 2, 0, 0, 2}, {0, 1, 2, 0, 3}, {3, 0, 0, 0, 1}, {0, 3, 0, 0, 2}, {1, 3, 0, 0, 2}, {0, 1, 3, 0, 3},
    {2, 3, 0, 0, 2}, {0, 2, 3, 0, 3}, {1, 2, 3, 0, 3}, {0, 1, 2, 3, 4},
};

INLINE void store_totals(double *out, const Vec *sums, int size) {
    if (size == GROUP)
        four_totals(out, sums);
    else
        for (int k = 0; k < size; k++) out[k] = total(sums[k]);
}

static void add_multiple(double *y, const double *x, double factor, int length) {
    for (int j = 0; j < length; j += LANES) store(y + j, mul_add(splat(factor), load(x + j), load(y + j)));
}

static void multiply(double *x, double factor, int length) {
    for (int j = 0; j < length; j += LANES) store(x + j, mul(splat(factor), load(x + j)));
}

static int copy_clean(double *to, const double *from, double noise, int length) {
    int count = 0;
    for (int j = 0; j < length; j += LANES) {
        Vec x = load(from + j);
        Mask real = above(magnitude(x), splat(noise));
        store(to + j, keep(real, x));
        count += SET_BITS[bits(real)][4];
    }
    return count;
}

/* Append first + k for each bit k of `hits`, with no branch. It writes a whole vector's worth. */
INLINE int append_hits(int *list, int count, int first, int hits) {
    int found[LANES];
    for (int k = 0; k < LANES; k++) found[k] = first + SET_BITS[hits][k];
    memcpy(list + count, found, sizeof found);
    return count + SET_BITS[hits][4];
}

static int list_nonzeros(const double *x, int length, int *list) {
    int count = 0, j = 0;
    for (; j + LANES <= length; j += LANES) {
        int hits = bits(at_most(magnitude(load(x + j)), splat(0))) ^ ((1 << LANES) - 1);
        count = append_hits(list, count, j, hits);
    }
    for (; j < length; j++)
        if (x[j] != 0) list[count++] = j;
    return count;
}

INLINE void dot_group(const double *cells, ptrdiff_t stride, int size, const double *v, int length, double *out) {
    Vec sum[GROUP];
    for (int k = 0; k < size; k++) sum[k] = splat(0);
    for (int j = 0; j < length; j += LANES)
        for (int k = 0; k < size; k++) sum[k] = mul_add(load(cells + k * stride + j), load(v + j), sum[k]);
    store_totals(out, sum, size);
}

static void dot_lines(const double *cells, ptrdiff_t stride, int count, const double *v, int length, double *out) {
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) dot_group(cells + i * stride, stride, GROUP, v, length, out + i);
    for (; i < count; i++) dot_group(cells + i * stride, stride, 1, v, length, out + i);
}

INLINE void add_group(const double *const *line, const double *u, int length, double *out) {
    Vec factor[GROUP];
    for (int k = 0; k < GROUP; k++) factor[k] = splat(u[k]);
    for (int j = 0; j < length; j += LANES) {
        Vec sum = load(out + j);
        for (int k = 0; k < GROUP; k++) sum = mul_add(factor[k], load(line[k] + j), sum);
        store(out + j, sum);
    }
}

static void add_lines(const double *cells, ptrdiff_t stride, int count, const double *u, int length, double *out) {
    const double *line[GROUP];
    double factor[GROUP];
    int waiting = 0;
    for (int i = 0; i < count; i++) {
        line[waiting] = cells + i * stride;
        factor[waiting] = u[i];
        waiting += u[i] != 0;
        if (waiting == GROUP) {
            add_group(line, factor, length, out);
            waiting = 0;
        }
    }
    for (int k = 0; k < waiting; k++) add_multiple(out, line[k], factor[k], length);
}
