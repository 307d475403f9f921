/* The processor's sticky flags for an invalid operation, a division by zero, overflow and underflow. */
#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

/* All arithmetic here is SSE's. <fenv.h> would also store and load the x87 unit, which is far slower. */
#define ERROR_FLAGS (_MM_EXCEPT_INVALID | _MM_EXCEPT_DIV_ZERO | _MM_EXCEPT_OVERFLOW | _MM_EXCEPT_UNDERFLOW)

static inline int fp_flags(void) { return (int)(_mm_getcsr() & ERROR_FLAGS); }
static inline void clear_fp_flags(int flags) { _mm_setcsr(_mm_getcsr() & ~(unsigned)flags); }
#else
#include <fenv.h>

static inline int fp_flags(void) { return fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW); }
static inline void clear_fp_flags(int flags) { feclearexcept(flags); }
#endif
