/* Under AddressSanitizer, a forbidden gap follows each array of the workspace, so that overruns show. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) && !defined(__SANITIZE_ADDRESS__)
#define __SANITIZE_ADDRESS__ 1
#endif
#endif

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { REDZONE = 64 };
static inline void mark_redzone(char *start) { ASAN_POISON_MEMORY_REGION(start, REDZONE); }
#else
enum { REDZONE = 0 };
static inline void mark_redzone(char *start) { (void)start; }
#endif
