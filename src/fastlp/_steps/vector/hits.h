/* Counting and listing the lanes of a mask by table, for vectors of up to four numbers. */

/* For each pattern of four bits: their positions, and in the last place how many there are. */
static const int SET_BITS[16][5] = {
    {0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {1, 0, 0, 0, 1}, {0, 1, 0, 0, 2}, {2, 0, 0, 0, 1}, {0, 2, 0, 0, 2},
    {1, 2, 0, 0, 2}, {0, 1, 2, 0, 3}, {3, 0, 0, 0, 1}, {0, 3, 0, 0, 2}, {1, 3, 0, 0, 2}, {0, 1, 3, 0, 3},
    {2, 3, 0, 0, 2}, {0, 2, 3, 0, 3}, {1, 2, 3, 0, 3}, {0, 1, 2, 3, 4},
};

INLINE int count_hits(Mask m) { return SET_BITS[bits(m)][4]; }

/* Append first + k for each lane k of the mask, with no branch. It writes a whole vector's worth. */
INLINE int append_hits(int *list, int count, int first, Mask m) {
    int found[LANES];
    for (int k = 0; k < LANES; k++) found[k] = first + SET_BITS[bits(m)][k];
    memcpy(list + count, found, sizeof found);
    return count + count_hits(m);
}
