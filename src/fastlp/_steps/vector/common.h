/* Scalar helpers that the loops and the kernel share. */
#ifndef FASTLP_COMMON_H
#define FASTLP_COMMON_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* An APART function is kept out of its callers, whose short paths then need not set it up. */
#ifdef _MSC_VER
#pragma fp_contract(off) /* before 2022, /arch:AVX2 would fuse a * b + c */
#define INLINE static __forceinline
#define APART static __declspec(noinline)
#define UNROLLED
#define MOSTLY(condition) (condition)
#define prefetch(address) ((void)0)
#else
#define INLINE static inline __attribute__((always_inline))
#define APART static __attribute__((noinline))
#ifdef __clang__ /* needs no hint, and with this one is over twice as slow */
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 8")
#endif
#define MOSTLY(condition) __builtin_expect(!!(condition), 1)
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

/* The position of the lowest bit that is set, of which there must be one. */
INLINE int lowest_bit(uint64_t bits) {
#ifdef _MSC_VER
    return exponent_of((double)(bits & (0 - bits)));
#else
    return __builtin_ctzll(bits);
#endif
}

/* 2^exponent, kept where its inverse is a normal number too. */
INLINE double power_of_two(int exponent) {
    uint64_t raw = (uint64_t)((exponent < -1000 ? -1000 : exponent > 1000 ? 1000 : exponent) + 1023) << 52;
    double x;
    memcpy(&x, &raw, sizeof x);
    return x;
}

#endif
