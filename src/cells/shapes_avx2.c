/* The search of shapes.c for a moving picture, with one cell in each of eight lanes. */
#include "cells/shapes.h"

#if HAVE_AVX2_CODE

#include <immintrin.h>

enum { ACROSS = 2, DOWN = 4, SAMPLES = ACROSS * DOWN };

/* The two halves of a Sum, for each cell. */
typedef struct {
    __m256i red_blue, green_alpha;
} Sums;

TARGET_AVX2 static inline Sums add(Sums a, Sums b)
{
    return (Sums){_mm256_add_epi16(a.red_blue, b.red_blue),
                  _mm256_add_epi16(a.green_alpha, b.green_alpha)};
}

/* Fills pixels[2 * y + x], and returns a bit for each cell that has some coverage. */
TARGET_AVX2 static inline unsigned load(const Rgba *samples, size_t width, __m256i *pixels)
{
    const __m256i evens_first = _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7);
    __m256i any = _mm256_setzero_si256();
    for (size_t y = 0; y < DOWN; y++) {
        const __m256i *row = (const __m256i *)(samples + y * width);
        const __m256i left = _mm256_permutevar8x32_epi32(_mm256_loadu_si256(row), evens_first);
        const __m256i right = _mm256_permutevar8x32_epi32(_mm256_loadu_si256(row + 1), evens_first);
        pixels[2 * y] = _mm256_permute2x128_si256(left, right, 0x20);
        pixels[2 * y + 1] = _mm256_permute2x128_si256(left, right, 0x31);
        any = _mm256_or_si256(any, _mm256_or_si256(pixels[2 * y], pixels[2 * y + 1]));
    }
    const __m256i covered = _mm256_cmpgt_epi32(_mm256_srli_epi32(any, 24), _mm256_setzero_si256());
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(covered));
}

/* (x + 128) * 257 >> 16 is x / 255, rounded. */
TARGET_AVX2 static inline __m256i over(__m256i color, __m256i background, __m256i alpha)
{
    const __m256i rest = _mm256_sub_epi16(_mm256_set1_epi16(255), alpha);
    const __m256i sum =
        _mm256_add_epi16(_mm256_mullo_epi16(color, alpha), _mm256_mullo_epi16(background, rest));
    return _mm256_mulhi_epu16(_mm256_add_epi16(sum, _mm256_set1_epi16(128)),
                              _mm256_set1_epi16(257));
}

TARGET_AVX2 static inline Sums sum_over(__m256i pixels, Rgba background)
{
    const __m256i red_blue = _mm256_and_si256(pixels, _mm256_set1_epi16(0xFF));
    const __m256i green_alpha = _mm256_srli_epi16(pixels, 8);
    const __m256i alpha = _mm256_blend_epi16(green_alpha, _mm256_srli_epi32(pixels, 24), 0x55);
    const __m256i green = over(green_alpha, _mm256_set1_epi32(background.g), alpha);
    return (Sums){over(red_blue, _mm256_set1_epi32(background.r | background.b << 16), alpha),
                  _mm256_blend_epi16(green_alpha, green, 0x55)};
}

TARGET_AVX2 static inline __m256i squared_gaps(__m256i ink, __m256i all, __m256i inked,
                                               __m256i lanes)
{
    const __m256i gap = _mm256_sub_epi16(_mm256_slli_epi16(ink, 3), _mm256_mullo_epi16(all, inked));
    return _mm256_madd_epi16(gap, _mm256_and_si256(gap, lanes));
}

TARGET_AVX2 static inline void store(Sums sums, Sum *cells)
{
    const __m256i low = _mm256_unpacklo_epi32(sums.red_blue, sums.green_alpha);
    const __m256i high = _mm256_unpackhi_epi32(sums.red_blue, sums.green_alpha);
    _mm256_storeu_si256((__m256i *)cells, _mm256_permute2x128_si256(low, high, 0x20));
    _mm256_storeu_si256((__m256i *)cells + 1, _mm256_permute2x128_si256(low, high, 0x31));
}

TARGET_AVX2 unsigned shapes_split_avx2(const Shapes *shapes, const Canvas *canvas,
                                       const Rgba *samples, Split splits[SHAPES_BATCH])
{
    __m256i pixels[SAMPLES];
    const unsigned covered = load(samples, canvas->image->width, pixels);
    if (covered == 0) {
        return 0;
    }
    /* For each row, the sum under each of the four masks that it can have. */
    const Sums none = {_mm256_setzero_si256(), _mm256_setzero_si256()};
    Sums rows[DOWN][4];
    Sums all = none;
    for (size_t y = 0; y < DOWN; y++) {
        rows[y][0] = none;
        rows[y][1] = sum_over(pixels[2 * y], canvas->settings.background);
        rows[y][2] = sum_over(pixels[2 * y + 1], canvas->settings.background);
        rows[y][3] = add(rows[y][1], rows[y][2]);
        all = add(all, rows[y][3]);
    }

    const __m256i both = _mm256_set1_epi32(-1);
    const __m256i wanted = shapes_follow_outline(canvas) ? both : _mm256_set1_epi32(0xFFFF);
    __m256 most = _mm256_set1_ps(-1);
    __m256i best = _mm256_setzero_si256();
    Sums best_ink = none;
    for (size_t i = 0; i < shapes->count; i++) {
        const GlyphShape *shape = &shapes->shapes[i];
        const Sums ink = add(add(rows[0][shape->rows[0]], rows[1][shape->rows[1]]),
                             add(rows[2][shape->rows[2]], rows[3][shape->rows[3]]));
        const __m256i inked = _mm256_set1_epi16((short)shape->inked);
        const __m256i gap =
            _mm256_add_epi32(squared_gaps(ink.red_blue, all.red_blue, inked, both),
                             squared_gaps(ink.green_alpha, all.green_alpha, inked, wanted));
        const __m256 gain = _mm256_mul_ps(_mm256_cvtepi32_ps(gap), _mm256_set1_ps(shape->weight));
        const __m256i better = _mm256_castps_si256(_mm256_cmp_ps(gain, most, _CMP_GT_OQ));
        most = _mm256_max_ps(gain, most);
        best = _mm256_blendv_epi8(best, _mm256_set1_epi32((int)i), better);
        best_ink.red_blue = _mm256_blendv_epi8(best_ink.red_blue, ink.red_blue, better);
        best_ink.green_alpha = _mm256_blendv_epi8(best_ink.green_alpha, ink.green_alpha, better);
    }

    uint32_t chosen[SHAPES_BATCH];
    Sum inks[SHAPES_BATCH];
    Sum alls[SHAPES_BATCH];
    _mm256_storeu_si256((__m256i *)chosen, best);
    store(best_ink, inks);
    store(all, alls);
    for (size_t i = 0; i < SHAPES_BATCH; i++) {
        splits[i] = (Split){&shapes->shapes[chosen[i]], inks[i], alls[i]};
    }
    return covered;
}

#endif
