/* Scalar helpers that the loops and the kernel share. */
#ifndef FASTLP_COMMON_H
#define FASTLP_COMMON_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef _MSC_VER
#pragma fp_contract(off) /* before 2022, /arch:AVX2 would fuse a * b + c */
#define INLINE static __forceinline
#define UNROLLED
#define prefetch(address) ((void)0)
#else
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")
#define prefetch(address) __builtin_prefetch(address)
#endif

/* A loop of a constant few turns. Unless it is unrolled early, an array of vectors that it indexes stays in memory. */
#define EACH(k, count) UNROLLED for (int k = 0; k < (int)(count); k++)

/* floor(log2 |x|), and -1023 for zero. */
INLINE int exponent_of(double x) {
    uint64_t raw;
    memcpy(&raw, &x, sizeof raw);
    return (int)(raw >> 52 & 0x7ff) - 1023;
}

/* 2^exponent, kept where its inverse is a normal number too. */
INLINE double power_of_two(int exponent) {
    uint64_t raw = (uint64_t)((exponent < -1000 ? -1000 : exponent > 1000 ? 1000 : exponent) + 1023) << 52;
    double x;
    memcpy(&x, &raw, sizeof x);
    return x;
}

#endif
