# Dropping fixed columns. A fixed nonbasic variable never enters, so its column need not be updated.
# It moves behind the working columns, into a layer that stays true for the basis of that moment.
# Going through the layers in order, and then the working tableau, is the same as using all of T.

cdef inline void drop_fixed_if_many(Work* w) noexcept nogil:
    if w.fixed_columns >= 2 * PADDING and 16 * w.fixed_columns >= w.columns.count:
        if w.rules.trim and w.layers != NULL and w.layer_count < MOST_LAYERS and not has_dormant_rows(w):
            drop_fixed_columns(w)


cdef void drop_fixed_columns(Work* w) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef Layer* layer = &w.layers[w.layer_count]
    cdef int kept = padded(columns.count - w.fixed_columns)
    cdef int front = 0, back, swaps = 0
    flush(w)
    for back in range(kept, columns.count):
        if not is_fixed(w, columns.variable[back]):
            while not is_fixed(w, columns.variable[front]):
                front += 1
            swap_labels(columns, front, back)
            columns.listed[2 * swaps], columns.listed[2 * swaps + 1] = front, back
            swaps += 1
    swap_cells(w, columns.listed, swaps)
    layer.start, layer.stop = kept, columns.count
    memcpy(layer.basis, w.rows.variable, w.m * sizeof(int))
    w.layer_count += 1
    w.fixed_columns -= columns.count - kept
    columns.count = columns.length = kept
    if w.weighted == &w.rows and w.major == &w.rows and not w.holding:
        discount_layer(w, layer)
    else:
        w.weighted = NULL


cdef void discount_layer(Work* w, Layer* layer) noexcept nogil:
    """Take the dropped columns out of the rows' norms."""
    cdef int i
    w.loops.norms_along(cell(w, 0, layer.start), w.rows.step, w.m, padded(layer.stop - layer.start), w.ratio)
    for i in range(w.m):
        add_to_norm(w, &w.rows, i, 1 - w.ratio[i])


cdef inline void swap_labels(Side* side, int a, int b) noexcept nogil:
    side.variable[a], side.variable[b] = side.variable[b], side.variable[a]
    side.value[a], side.value[b] = side.value[b], side.value[a]
    side.lower[a], side.lower[b] = side.lower[b], side.lower[a]
    side.upper[a], side.upper[b] = side.upper[b], side.upper[a]


cdef void swap_cells(Work* w, const int* pairs, int count) noexcept nogil:
    cdef int i, k
    cdef double* a
    cdef double* b
    for i in range(w.rows.count):
        for k in range(count):
            a, b = cell(w, i, pairs[2 * k]), cell(w, i, pairs[2 * k + 1])
            a[0], b[0] = b[0], a[0]


cdef inline Layer layer_at(Work* w, int index) noexcept nogil:
    """The layers, oldest first, and then the working tableau as the last of them."""
    return w.layers[index] if index < w.layer_count else Layer(0, w.columns.count, w.rows.variable)


cdef inline void times_layer(Work* w, Side* side, int index) noexcept nogil:
    if index < w.layer_count:
        times_block(w, side, w.layers[index].start, w.layers[index].stop)
    else:
        times_tableau(w, side)


cdef void follow_values(Work* w, const double* wanted, double* change) noexcept nogil:
    """Given the wanted change of each nonbasic variable, find that of each basic one."""
    cdef int index, i, j, k
    cdef bint moves
    cdef Layer layer
    clear(change, w.size)
    for index in range(w.layer_count + 1):
        layer, moves = layer_at(w, index), False
        for j in range(layer.start, layer.stop):
            k = w.columns.variable[j]
            w.columns.spare[j] = wanted[k] - change[k]
            moves |= w.columns.spare[j] != 0
        if moves:
            times_layer(w, &w.columns, index)
            for i in range(w.rows.count):
                change[layer.basis[i]] += w.rows.spare[i]


cdef void follow_prices(Work* w, double* weights, int newest) noexcept nogil:
    """Complete weights on the basic variables to an identity, weights . (x, A x) = 0 for every x,
    working back from the layer `newest`."""
    cdef int index, i, j
    cdef Layer layer
    for index in range(newest, -1, -1):
        layer = layer_at(w, index)
        for i in range(w.rows.count):
            w.rows.spare[i] = weights[layer.basis[i]]
        times_layer(w, &w.rows, index)
        for j in range(layer.start, layer.stop):
            weights[w.columns.variable[j]] = -w.columns.spare[j]
