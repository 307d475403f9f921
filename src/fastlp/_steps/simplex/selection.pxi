# Hoare's quickselect, weighted: the nearest few of a list, in linear time and without sorting it.

cdef int select_nearest(Side* side, const double* distance, int count, double budget) noexcept nogil:
    """Move to the front of side.listed the nearest positions whose weights, in side.spare, stay below the
    budget together. Returns how many they are; at least one position is left behind them."""
    cdef int* listed = side.listed
    cdef int low = 0, high = count, middle, k
    cdef double total
    while high - low > 1:
        middle, total = partition(listed, distance, low, high), 0
        for k in range(low, middle):
            total += side.spare[listed[k]]
        if total >= budget and middle > low:
            high = middle
        elif total + side.spare[listed[middle]] >= budget or middle == high - 1:
            return middle
        else:
            budget -= total + side.spare[listed[middle]]
            low = middle + 1
    return low


cdef inline int partition(int* listed, const double* distance, int low, int high) noexcept nogil:
    """Split around the middle entry, with no branch on the data, and return where it lands."""
    cdef int k = (low + high) // 2, middle = low, moved
    cdef double split = distance[listed[k]]
    listed[k], listed[high - 1] = listed[high - 1], listed[k]
    for k in range(low, high - 1):
        moved = listed[k]
        listed[k], listed[middle] = listed[middle], moved
        middle += (distance[moved] < split) | ((distance[moved] == split) & k)  # ties go to both halves
    listed[middle], listed[high - 1] = listed[high - 1], listed[middle]
    return middle
