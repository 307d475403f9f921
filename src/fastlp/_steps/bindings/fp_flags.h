/* The processor's sticky flags for an invalid operation, a division by zero, overflow and underflow. */
#if defined(__GNUC__) && defined(__x86_64__)
/* All arithmetic here is SSE's. <fenv.h> would also store and load the x87 unit, which is far slower. */
#define MXCSR_ERRORS 0x1du

static inline int fp_flags(void) { return (int)(__builtin_ia32_stmxcsr() & MXCSR_ERRORS); }
static inline void clear_fp_flags(int flags) { __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~(unsigned)flags); }
#elif defined(__GNUC__) && defined(__aarch64__)
#define FPSR_ERRORS 0xfu

static inline unsigned long long read_fpsr(void) {
    unsigned long long status;
    __asm__ volatile("mrs %0, fpsr" : "=r"(status) : : "memory");
    return status;
}

static inline int fp_flags(void) { return (int)(read_fpsr() & FPSR_ERRORS); }
static inline void clear_fp_flags(int flags) {
    __asm__ volatile("msr fpsr, %0" : : "r"(read_fpsr() & ~(unsigned long long)flags) : "memory");
}
#else
#include <fenv.h>

static inline int fp_flags(void) { return fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW); }
static inline void clear_fp_flags(int flags) { feclearexcept(flags); }
#endif
