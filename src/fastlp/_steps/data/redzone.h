/* Under AddressSanitizer, a forbidden gap follows each array of the workspace, so that overruns show. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) && !defined(__SANITIZE_ADDRESS__)
#define __SANITIZE_ADDRESS__ 1
#endif
#endif

#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { REDZONE = 64 };
static inline void mark_redzone(char *start) { ASAN_POISON_MEMORY_REGION(start, REDZONE); }
static inline void copy_across_redzones(char *to, char *from, size_t size) {
    for (size_t k = 0; k < size; k++)
        if (!__asan_address_is_poisoned(from + k)) to[k] = from[k];
}
#else
enum { REDZONE = 0 };
static inline void mark_redzone(char *start) { (void)start; }
static inline void copy_across_redzones(char *to, char *from, size_t size) {
    if (size) memcpy(to, from, size);
}
#endif
