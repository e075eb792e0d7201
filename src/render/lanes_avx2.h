/* Eight vertices at a time, from the mesh to the z-buffer. Each step does the arithmetic of its
 * plain twin in the same order, and so rounds alike. Include only where HAVE_AVX2_CODE holds. */
#ifndef TTYMESH_RENDER_LANES_AVX2_H
#define TTYMESH_RENDER_LANES_AVX2_H

#include "base/cpu.h"
#include "base/range.h"
#include "render/pipeline.h"

#include <immintrin.h>

#define INLINE_AVX2 static inline __attribute__((always_inline)) TARGET_AVX2

enum { LANES = 8, ALL_LANES = (1 << LANES) - 1 };

/* The compiler's vector types: operators act on each lane, and comparisons give 0 or -1. */
typedef int32_t Ints __attribute__((vector_size(32)));
typedef __m256d Doubles; /* half of the lanes */

typedef struct {
    Doubles x, y, z, w;
} ClipHalf;

typedef struct {
    Ints x, y;
    Doubles depth[2];
    Doubles w[2];
    unsigned inside; /* a bit for each lane; in the others, the fields above mean nothing */
} RasterLanes;

INLINE_AVX2 Ints ints_all(int32_t value)
{
    return (Ints)_mm256_set1_epi32(value);
}

INLINE_AVX2 Ints ints_from(int32_t first)
{
    return first + (Ints){0, 1, 2, 3, 4, 5, 6, 7};
}

INLINE_AVX2 Ints ints_min(Ints a, Ints b)
{
    return (Ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE_AVX2 Ints ints_max(Ints a, Ints b)
{
    return (Ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE_AVX2 Ints ints_select(Ints condition, Ints chosen, Ints otherwise)
{
    return (Ints)_mm256_blendv_epi8((__m256i)otherwise, (__m256i)chosen, (__m256i)condition);
}

/* From a condition to a bit for each lane, and back. */
INLINE_AVX2 unsigned lanes_where(Ints condition)
{
    return (unsigned)_mm256_movemask_ps((__m256)condition);
}

INLINE_AVX2 Ints lanes_condition(unsigned lanes)
{
    return ((int32_t)lanes & (Ints){1, 2, 4, 8, 16, 32, 64, 128}) != 0;
}

INLINE_AVX2 Doubles ints_widen(Ints values, size_t half)
{
    return _mm256_cvtepi32_pd(half == 0 ? _mm256_castsi256_si128((__m256i)values)
                                        : _mm256_extracti128_si256((__m256i)values, 1));
}

/* raster_ceiling() */
INLINE_AVX2 Ints lanes_ceiling(Ints position)
{
    return (position + (SUBSAMPLES - 1)) >> SUBSAMPLE_BITS;
}

/* raster_next() */
INLINE_AVX2 Ints lanes_next(Ints position)
{
    return (position + SUBSAMPLES) >> SUBSAMPLE_BITS;
}

/* Asks early for what a loop will read a page later: processors stop guessing at a page's end. */
INLINE_AVX2 void read_ahead(const void *items, size_t item_size, Range now, size_t count)
{
    enum { DISTANCE = 4096 };
    const size_t end = size_min(now.end * item_size + DISTANCE, count * item_size);
    for (size_t byte = now.first * item_size + DISTANCE; byte < end; byte += CACHE_LINE) {
        __builtin_prefetch((const char *)items + byte);
    }
}

/* The mask keeps the load from reading past the last position. */
INLINE_AVX2 __m128 load_position(const Float3 *position)
{
    return _mm_maskload_ps(&position->x, _mm_setr_epi32(-1, -1, -1, 0));
}

INLINE_AVX2 Doubles apply_row(const double row[4], Doubles x, Doubles y, Doubles z)
{
    return row[0] * x + row[1] * y + row[2] * z + row[3];
}

/* pipeline_transform() */
INLINE_AVX2 ClipHalf lanes_transform(const Pipeline *pipeline, const Float3 *first,
                                     const Float3 *second, const Float3 *third,
                                     const Float3 *fourth)
{
    __m128 xs = load_position(first);
    __m128 ys = load_position(second);
    __m128 zs = load_position(third);
    __m128 unused = load_position(fourth);
    _MM_TRANSPOSE4_PS(xs, ys, zs, unused);
    const Doubles x = _mm256_cvtps_pd(xs);
    const Doubles y = _mm256_cvtps_pd(ys);
    const Doubles z = _mm256_cvtps_pd(zs);
    const Mat4 *matrix = &pipeline->to_clip;
    return (ClipHalf){apply_row(matrix->m[0], x, y, z), apply_row(matrix->m[1], x, y, z),
                      apply_row(matrix->m[2], x, y, z), apply_row(matrix->m[3], x, y, z)};
}

INLINE_AVX2 Doubles lanes_cut_boundary(const Pipeline *pipeline, ClipHalf p)
{
    const Vec4 *cut = &pipeline->volume.cut;
    return cut->x * p.x + cut->y * p.y + cut->z * p.z + cut->w * p.w;
}

INLINE_AVX2 Doubles is_within(Doubles value, Doubles bound)
{
    return _mm256_cmp_pd(_mm256_andnot_pd(_mm256_set1_pd(-0.0), value), bound, _CMP_LE_OQ);
}

/* Where clip_outcode() is 0. */
INLINE_AVX2 unsigned lanes_inside(const Pipeline *pipeline, ClipHalf p)
{
    Doubles inside = _mm256_and_pd(is_within(p.x, p.w), is_within(p.y, p.w));
    inside = _mm256_and_pd(inside, is_within(p.z, p.w));
    if (pipeline->volume.planes & OUTSIDE_CUT) {
        const Doubles boundary = lanes_cut_boundary(pipeline, p);
        inside = _mm256_and_pd(inside, _mm256_cmp_pd(boundary, _mm256_setzero_pd(), _CMP_GE_OQ));
    }
    return (unsigned)_mm256_movemask_pd(inside);
}

/* Whatever goes in, what comes out lies within the window. */
INLINE_AVX2 Ints lanes_fixed_point(Doubles low_ndc, Doubles high_ndc, size_t size)
{
    const int32_t limit = (int32_t)size * SUBSAMPLES;
    const double scale = (double)limit / 2;
    const __m256i fixed = _mm256_setr_m128i(_mm256_cvttpd_epi32((low_ndc + 1) * scale + 0.5),
                                            _mm256_cvttpd_epi32((high_ndc + 1) * scale + 0.5));
    return (Ints)_mm256_min_epu32(fixed, _mm256_set1_epi32(limit));
}

/* raster_vertex() */
INLINE_AVX2 RasterLanes lanes_project(const Pipeline *pipeline, ClipHalf low, ClipHalf high)
{
    const Doubles per_low_w = 1 / low.w;
    const Doubles per_high_w = 1 / high.w;
    const Ints x = lanes_fixed_point(low.x * per_low_w, high.x * per_high_w, pipeline->width);
    const Ints y = lanes_fixed_point(low.y * per_low_w, high.y * per_high_w, pipeline->height);
    return (RasterLanes){
        .x = x - SUBSAMPLES / 2,
        .y = (int32_t)pipeline->height * SUBSAMPLES - SUBSAMPLES / 2 - y,
        .depth = {(low.z * per_low_w + 1) * (RASTER_FARTHEST / 2),
                  (high.z * per_high_w + 1) * (RASTER_FARTHEST / 2)},
        .w = {low.w, high.w},
        .inside = lanes_inside(pipeline, low) | lanes_inside(pipeline, high) << LANES / 2,
    };
}

INLINE_AVX2 RasterLanes lanes_project_vertices(const Pipeline *pipeline,
                                               const uint32_t index[LANES])
{
    const Float3 *p = pipeline->mesh->positions;
    return lanes_project(
        pipeline, lanes_transform(pipeline, p + index[0], p + index[1], p + index[2], p + index[3]),
        lanes_transform(pipeline, p + index[4], p + index[5], p + index[6], p + index[7]));
}

/* Clamps and truncates to unsigned 32 bits. Adding 2^52 moves a whole number to the low bits. */
INLINE_AVX2 Ints lanes_whole_depths(const Doubles depth[2])
{
    __m256 halves[2];
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        const Doubles clamped = _mm256_min_pd(_mm256_max_pd(depth[half], _mm256_setzero_pd()),
                                              _mm256_set1_pd(RASTER_FARTHEST));
        halves[half] = (__m256)(_mm256_floor_pd(clamped) + 0x1p52);
    }
    const __m256 lows = _mm256_shuffle_ps(halves[0], halves[1], _MM_SHUFFLE(2, 0, 2, 0));
    return (Ints)_mm256_permute4x64_epi64((__m256i)lows, _MM_SHUFFLE(3, 1, 2, 0));
}

/* The depth test. Idle lanes offer an empty sample to the start of the band, which is cheaper than
 * a branch. */
INLINE_AVX2 void lanes_keep_nearer(const Band *band, Ints active, Ints places, Ints depths,
                                   Ints primitives)
{
    static const size_t interleaved[LANES] = {0, 1, 4, 5, 2, 3, 6, 7};
    const Ints idle = band->top * band->width + ints_min(ints_from(0), ints_all(band->width - 1));
    const __m256i low = (__m256i)(primitives | ~active);
    const __m256i high = (__m256i)(depths | ~active);
    uint32_t place[LANES];
    ZSample samples[LANES];
    _mm256_storeu_si256((__m256i *)place, (__m256i)ints_select(active, places, idle));
    _mm256_storeu_si256((__m256i *)samples, _mm256_unpacklo_epi32(low, high));
    _mm256_storeu_si256((__m256i *)&samples[LANES / 2], _mm256_unpackhi_epi32(low, high));
    __asm__("" : "+m"(place), "+m"(samples)); /* loads are cheaper than extracting each lane */
    ZSample *kept = band->samples;
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++) {
        zsample_keep_nearer(&kept[place[i]], samples[interleaved[i]]);
    }
}

#endif
