/* Shading has no hand-written vector code. Its hot loops are plain C, compiled twice. */
#ifndef TTYMESH_RENDER_TWIN_H
#define TTYMESH_RENDER_TWIN_H

#include "base/cpu.h"

/* For a function that only calls its plain twin: all that it calls is inlined and compiled again,
 * for wider vectors. Call it only if cpu_has_avx2(). */
#if HAVE_AVX2_CODE
#define AVX2_TWIN TARGET_AVX2 __attribute__((flatten))
#else
#define AVX2_TWIN
#endif

#endif
