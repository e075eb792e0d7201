/* What the processor offers. Vector code is compiled per function and chosen at run time, so the
 * default build runs on any x86-64; elsewhere only the plain C twins exist. */
#ifndef TTYMESH_BASE_CPU_H
#define TTYMESH_BASE_CPU_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__x86_64__) && !defined(DISABLE_SIMD)
#define HAVE_AVX2_CODE 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#else
#define HAVE_AVX2_CODE 0
#endif

enum { CACHE_LINE = 64 };

/* Whether TARGET_AVX2 functions may run. TTYMESH_SIMD=0 in the environment says no; so ask once
 * per object, not per loop. */
bool cpu_has_avx2(void);

/* The cores that this process may use; at least 1. */
size_t cpu_count(void);

#endif
