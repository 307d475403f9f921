/* Which instruction sets this processor has. */
#include "loops.h"

#if defined(FASTLP_X86_64) && defined(_MSC_VER)
#include <immintrin.h>
#include <intrin.h>

static int has_avx2(void) {
    const int fma_osxsave_avx = 1 << 12 | 1 << 27 | 1 << 28;
    int info[4];
    __cpuid(info, 1);
    if ((info[2] & fma_osxsave_avx) != fma_osxsave_avx || (_xgetbv(0) & 6) != 6) return 0;
    __cpuidex(info, 7, 0);
    return info[1] >> 5 & 1;
}

static int has_avx512(void) {
    const unsigned saved_registers = 0xe6, f_dq_vl = 1u << 16 | 1u << 17 | 1u << 31;
    int info[4];
    __cpuidex(info, 7, 0);
    return has_avx2() && (info[1] & f_dq_vl) == f_dq_vl && (_xgetbv(0) & saved_registers) == saved_registers;
}
#elif defined(FASTLP_X86_64)
static int has_avx2(void) { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
static int has_avx512(void) {
    return has_avx2() && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
}
#endif

const Loops *fastlp_loops(int rank) {
#if defined(FASTLP_X86_64)
    if (has_avx512() && rank-- == 0) return &fastlp_avx512;
    if (has_avx2() && rank-- == 0) return &fastlp_avx2;
#elif defined(FASTLP_ARM64)
    if (rank-- == 0) return &fastlp_neon;
#endif
    return rank == 0 ? &fastlp_portable : NULL;
}
