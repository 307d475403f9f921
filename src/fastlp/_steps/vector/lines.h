/* Sums and products of lines. */

/* Lines handled together, so that they share each load of the other operand. */
enum { GROUP = 4 };

INLINE void store_totals(double *out, const Vec *sums, int size) {
    if (size == GROUP)
        four_totals(out, sums);
    else
        EACH(k, size) out[k] = total(sums[k]);
}

static void add_multiple(double *y, const double *x, double factor, int length) {
    IN_BLOCKS(j, length, store(y + j, mul_add(splat(factor), load(x + j), load(y + j))));
}

INLINE int store_clean(double *to, Vec x, double noise) {
    Mask real = above(magnitude(x), splat(noise));
    store(to, keep(real, x));
    return count_hits(real);
}

static int copy_clean(double *to, const double *from, double noise, int length) {
    int count = 0;
    IN_BLOCKS(j, length, count += store_clean(to + j, load(from + j), noise));
    return count;
}

static int gather_clean(double *to, const double *from, ptrdiff_t step, double noise, int count) {
    int nonzeros = 0;
    ptrdiff_t j = 0;
    for (; j + LANES <= count; j += LANES) nonzeros += store_clean(to + j, load_strided(from + j * step, step), noise);
    if (j < count) nonzeros += store_clean(to + j, load_first_strided(from + j * step, step, (int)(count - j)), noise);
    return nonzeros;
}

static void exchange_row(double *line, double *prices, int q, double inverse, int length) {
    const Vec price = splat(prices[q]);
    Vec offset = sub(lane_numbers(), splat(q));
    IN_BLOCKS(j, length, {
        Mask other = differs(offset, splat(0));
        Vec entry = choose(other, mul(splat(-inverse), load(line + j)), splat(inverse));
        store(line + j, entry);
        store(prices + j, mul_add(price, entry, keep(other, load(prices + j))));
        offset = add(offset, splat(LANES));
    });
}

/* So many numbers are passed over at once where all are zero. */
enum { STRETCH = 32 };

INLINE int any_nonzero(const double *x) {
    Ints any = as_ints(load(x));
    for (int k = LANES; k < STRETCH; k += LANES) any = int_or(any, as_ints(load(x + k)));
    return bits(differs(as_doubles(any), splat(0)));
}

static int list_nonzeros(const double *x, int length, int *list) {
    int count = 0, done = 0;
    for (; done + STRETCH <= length; done += STRETCH)
        if (any_nonzero(x + done))
            for (int k = 0; k < STRETCH; k += LANES)
                count = append_hits(list, count, done + k, differs(load(x + done + k), splat(0)));
    IN_VECTORS(j, length - done,
               count = append_hits(list, count, done + (int)j, differs(load_some(x + done + j, width), splat(0))));
    return count;
}

INLINE void dot_group(const double *cells, ptrdiff_t stride, int size, const double *v, int length, double *out) {
    Vec sum[GROUP];
    EACH(k, size) sum[k] = splat(0);
    IN_BLOCKS(j, length, EACH(k, size) sum[k] = mul_add(load(cells + k * stride + j), load(v + j), sum[k]));
    store_totals(out, sum, size);
}

APART void dot_any(const double *cells, ptrdiff_t stride, int count, const double *v, int length, double *out) {
    ptrdiff_t i = 0;
    for (; i + GROUP <= count; i += GROUP) dot_group(cells + i * stride, stride, GROUP, v, length, out + i);
    for (; i < count; i++) dot_group(cells + i * stride, stride, 1, v, length, out + i);
}

INLINE void add_group(const double *const *line, const double *u, int length, double *out) {
    Vec factor[GROUP];
    EACH(k, GROUP) factor[k] = splat(u[k]);
    for (ptrdiff_t j = 0; j < length; j += LANES) {
        Vec sum = load(out + j);
        EACH(k, GROUP) sum = mul_add(factor[k], load(line[k] + j), sum);
        store(out + j, sum);
    }
}

static void add_lines(const double *cells, ptrdiff_t stride, int count, const double *u, int length, double *out) {
    const double *line[GROUP];
    double factor[GROUP];
    int waiting = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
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
