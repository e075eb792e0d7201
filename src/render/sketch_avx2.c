/* All of a cluster's gaps stay in registers, where byte shuffles look them up for 32 triangles at a
 * time. */
#include "render/sketch.h"

#if HAVE_AVX2_CODE

#include "render/lanes_avx2.h"

enum { BYTES = 32, QUARTERS = 4 };

/* A shuffle reaches 16 bytes, so each quarter of the vertices fills both halves of a register. */
typedef struct {
    __m256i quarters[QUARTERS];
} GapTable;

INLINE_AVX2 __m256 load_steps(const int8_t *steps)
{
    return _mm256_cvtepi32_ps(_mm256_cvtepi8_epi32(_mm_loadl_epi64((const __m128i *)steps)));
}

INLINE_AVX2 __m256 dot_steps(const float factors[3], const __m256 steps[3])
{
    return factors[0] * steps[0] + factors[1] * steps[1] + factors[2] * steps[2];
}

INLINE_AVX2 __m256i find_gaps(const SketchAxis *axis, const __m256 steps[3], __m256 per_w)
{
    const __m256 seen = dot_steps(axis->per_step, steps) * per_w + axis->center;
    const __m256 within =
        _mm256_min_ps(_mm256_max_ps(seen, _mm256_setzero_ps()), _mm256_set1_ps(axis->last_gap));
    const __m256i gaps = _mm256_cvttps_epi32(within + 0.5F);
    const __m256 moved = _mm256_andnot_ps(_mm256_set1_ps(-0.0F), within - _mm256_cvtepi32_ps(gaps));
    return gaps | (__m256i)_mm256_cmp_ps(moved, _mm256_set1_ps(axis->certain), _CMP_NLT_UQ);
}

INLINE_AVX2 void fill_tables(const Sketch *sketch, const SketchView *view, GapTable *columns,
                             GapTable *rows)
{
    for (size_t quarter = 0; quarter < QUARTERS; quarter++) {
        __m256i x[2];
        __m256i y[2];
#pragma GCC unroll 2
        for (size_t i = 0; i < 2; i++) {
            const size_t first = (2 * quarter + i) * LANES;
            const __m256 steps[3] = {load_steps(&sketch->steps[0][first]),
                                     load_steps(&sketch->steps[1][first]),
                                     load_steps(&sketch->steps[2][first])};
            const __m256 per_w = 1 / (dot_steps(view->w_per_step, steps) + 1);
            x[i] = find_gaps(&view->x, steps, per_w);
            y[i] = find_gaps(&view->y, steps, per_w);
        }
        /* Packing works within each half of a register; the permutations restore the order. */
        const __m256i bytes =
            _mm256_packs_epi16(_mm256_packs_epi32(x[0], x[1]), _mm256_packs_epi32(y[0], y[1]));
        columns->quarters[quarter] =
            _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 0, 4, 1, 5));
        rows->quarters[quarter] =
            _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(2, 6, 3, 7, 2, 6, 3, 7));
    }
}

/* Bits 4 and 5 of an index choose the quarter, and a blend looks at bit 7. */
INLINE_AVX2 __m256i look_up(const GapTable *table, __m256i indices)
{
    const __m256i odd = _mm256_slli_epi16(indices, 3);
    const __m256i low = _mm256_blendv_epi8(_mm256_shuffle_epi8(table->quarters[0], indices),
                                           _mm256_shuffle_epi8(table->quarters[1], indices), odd);
    const __m256i high = _mm256_blendv_epi8(_mm256_shuffle_epi8(table->quarters[2], indices),
                                            _mm256_shuffle_epi8(table->quarters[3], indices), odd);
    return _mm256_blendv_epi8(low, high, _mm256_slli_epi16(indices, 2));
}

/* Only SKETCH_DOUBT has its sign bit set. */
INLINE_AVX2 uint32_t in_one_gap(const GapTable *table, const __m256i corners[3])
{
    const __m256i gaps = look_up(table, corners[0]);
    const __m256i agree = _mm256_cmpeq_epi8(gaps, look_up(table, corners[1])) &
                          _mm256_cmpeq_epi8(gaps, look_up(table, corners[2]));
    return (uint32_t)_mm256_movemask_epi8(_mm256_andnot_si256(gaps, agree));
}

TARGET_AVX2 TriangleSet sketch_sieve_avx2(const Sketch *sketch, const SketchView *view)
{
    GapTable columns;
    GapTable rows;
    fill_tables(sketch, view, &columns, &rows);
    TriangleSet passed;
#pragma GCC unroll 3
    for (size_t word = 0; word < CLUSTER_TRIANGLES / BYTES; word++) {
        const __m256i corners[3] = {
            _mm256_loadu_si256((const __m256i *)&sketch->corners[0][word * BYTES]),
            _mm256_loadu_si256((const __m256i *)&sketch->corners[1][word * BYTES]),
            _mm256_loadu_si256((const __m256i *)&sketch->corners[2][word * BYTES])};
        passed.words[word] = ~(in_one_gap(&columns, corners) | in_one_gap(&rows, corners));
    }
    return passed;
}

#endif
