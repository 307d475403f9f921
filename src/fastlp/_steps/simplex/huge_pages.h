/* Ask Linux to back memory with huge pages. It is only advice, and other systems have no such call. */
#ifdef __linux__
#include <sys/mman.h>
#endif

static inline void advise_huge_pages(char *start, size_t size) {
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#else
    (void)start, (void)size;
#endif
}
