/* The start of a rank-k update, for vectors of any width. */

/* Find the first `size` of `count` listed lines, and set factors[t * size + k] = u[t][line k].
 * A short last group repeats its last line, which then gets the same value twice. */
INLINE void take_lines(double *cells, ptrdiff_t stride, const int *list, int count, int size, const double *u,
                       ptrdiff_t u_stride, int rank, double **line, double *factors) {
    for (int k = 0; k < size; k++) {
        int index = list[k < count ? k : count - 1];
        line[k] = cells + index * stride;
        for (int t = 0; t < rank; t++) factors[t * size + k] = u[t * u_stride + index];
    }
}
