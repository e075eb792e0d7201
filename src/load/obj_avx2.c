#include "load/obj_avx2.h"

#if HAVE_AVX2_CODE

#include <immintrin.h>
#include <string.h>

#define INLINE_AVX2 TARGET_AVX2 static inline __attribute__((always_inline))

/* In a mask, bit i describes byte i of the line. */

INLINE_AVX2 __m256i load(const char *at)
{
    return _mm256_loadu_si256((const __m256i *)at);
}

INLINE_AVX2 uint64_t mask_of(__m256i bytes, char wanted)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(wanted)));
}

/* All ones in each byte that is not a digit. The addition moves '0' to the least signed byte. */
INLINE_AVX2 __m256i non_digits(__m256i bytes)
{
    const __m256i moved = _mm256_add_epi8(bytes, _mm256_set1_epi8(0x80 - '0'));
    return _mm256_cmpgt_epi8(moved, _mm256_set1_epi8(-0x80 + 9));
}

INLINE_AVX2 uint64_t mask_of_digits(__m256i bytes)
{
    return ~(uint32_t)_mm256_movemask_epi8(non_digits(bytes));
}

/* Where eight digits in a row begin. */
INLINE_AVX2 uint64_t eights_of(uint64_t digits)
{
    digits &= digits >> 1;
    digits &= digits >> 2;
    return digits & digits >> 4;
}

/* Eight bytes from each of three places, in the first three 64-bit lanes. */
INLINE_AVX2 __m256i gather(const char *base, const uint64_t offsets[3])
{
    long long words[3];
    memcpy(&words[0], base + offsets[0], sizeof words[0]);
    memcpy(&words[1], base + offsets[1], sizeof words[1]);
    memcpy(&words[2], base + offsets[2], sizeof words[2]);
    return _mm256_setr_epi64x(words[0], words[1], words[2], words[2]);
}

/* The values of the digits with which each lane begins, and 0 for all after them. */
INLINE_AVX2 __m256i leading_digits(__m256i lanes)
{
    const __m256i others = non_digits(lanes);
    const __m256i before =
        _mm256_andnot_si256(others, _mm256_add_epi64(others, _mm256_set1_epi8(-1)));
    return _mm256_and_si256(before, _mm256_sub_epi8(lanes, _mm256_set1_epi8('0')));
}

INLINE_AVX2 __m256i trailing_digits(__m256i lanes)
{
    const __m256i reverse = _mm256_setr_epi8(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8,
                                             7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
    return _mm256_shuffle_epi8(leading_digits(_mm256_shuffle_epi8(lanes, reverse)), reverse);
}

/* Four lanes of eight digits become four numbers, by way of pairs and fours. */
INLINE_AVX2 __m128i numbers_of(__m256i digits)
{
    const __m256i pairs = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10));
    const __m256i fours = _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 100));
    const __m128i packed =
        _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    return _mm_madd_epi16(packed, _mm_set1_epi32(1 << 16 | 10000));
}

INLINE_AVX2 void first_three(uint64_t mask, uint64_t offsets[3])
{
    offsets[0] = _tzcnt_u64(mask);
    offsets[1] = _tzcnt_u64(_blsr_u64(mask));
    offsets[2] = _tzcnt_u64(_blsr_u64(_blsr_u64(mask)));
}

/* The masks of a line of up to 64 bytes. */
typedef struct {
    uint64_t ends, blanks, points, minuses, digits;
} Masks;

INLINE_AVX2 Masks masks_of(const char *at)
{
    const __m256i low = load(at);
    Masks masks = {mask_of(low, '\n'), mask_of(low, ' '), mask_of(low, '.'), mask_of(low, '-'),
                   mask_of_digits(low)};
    if (masks.ends == 0) {
        const __m256i high = load(at + sizeof low);
        masks.ends = mask_of(high, '\n') << 32;
        masks.blanks |= mask_of(high, ' ') << 32;
        masks.points |= mask_of(high, '.') << 32;
        masks.minuses |= mask_of(high, '-') << 32;
        masks.digits |= mask_of_digits(high) << 32;
    }
    return masks;
}

/* `line` has a bit for each byte before the line's end. */
INLINE_AVX2 bool is_three_decimals(Masks masks, uint64_t line)
{
    const uint64_t marks = (masks.blanks | masks.points) & line;
    const uint64_t digits = masks.digits & line;
    const uint64_t points = masks.points & line;
    const uint64_t signs = masks.minuses & masks.blanks << 1 & line;
    const uint64_t eights = eights_of(digits);
    const uint64_t faults = ((marks | digits | signs) ^ line) | (points & ~(digits << 1)) |
                            (eights & (digits | points) >> 8);
    const uint64_t blank_then_point_thrice = 0x2A;
    return faults == 0 && _mm_popcnt_u64(marks) == 6 &&
           _pext_u64(points, marks) == blank_then_point_thrice;
}

TARGET_AVX2 size_t obj_avx2_vectors(const char **at, const char *keyword, Vec3 *vectors)
{
    const size_t skipped = strlen(keyword);
    const char first = keyword[0];
    const char last = keyword[skipped - 1];
    const char *start = *at;
    size_t count = 0;
    for (; start[0] == first && start[skipped - 1] == last && start[skipped] == ' '; count++) {
        const char *text = start + skipped;
        const Masks masks = masks_of(text);
        const uint64_t end = _tzcnt_u64(masks.ends);
        const uint64_t length = end - (text[end - 1] == '\r');
        if (masks.ends == 0 || !is_three_decimals(masks, _bzhi_u64(UINT64_MAX, (unsigned)length))) {
            break;
        }
        uint64_t points[3];
        uint64_t blanks[3];
        first_three(masks.points, points);
        first_three(masks.blanks, blanks);
        const __m256d whole =
            _mm256_cvtepi32_pd(numbers_of(trailing_digits(gather(text - 8, points))));
        const __m256d part =
            _mm256_cvtepi32_pd(numbers_of(leading_digits(gather(text + 1, points))));
        /* The sum is exact, so the one division rounds as number_scale's does. */
        const __m256d scale = _mm256_set1_pd(1e8);
        const __m256d size = _mm256_div_pd(_mm256_add_pd(_mm256_mul_pd(whole, scale), part), scale);
        const __m256i shifts = _mm256_sub_epi64(
            _mm256_set1_epi64x(62), _mm256_setr_epi64x((long long)blanks[0], (long long)blanks[1],
                                                       (long long)blanks[2], 0));
        const __m256i minuses =
            _mm256_sllv_epi64(_mm256_set1_epi64x((long long)masks.minuses), shifts);
        const __m256d signs = _mm256_and_pd(_mm256_castsi256_pd(minuses), _mm256_set1_pd(-0.0));
        _mm256_storeu_pd((double *)(vectors + count), _mm256_or_pd(size, signs));
        start = text + end + 1;
    }
    *at = start;
    return count;
}

TARGET_AVX2 size_t obj_avx2_triangles(const char **at, Triangle *triangles, uint32_t *highest)
{
    const char *start = *at;
    __m128i most = _mm_set1_epi32((int)*highest);
    size_t count = 0;
    for (; start[0] == 'f' && start[1] == ' '; count++) {
        const __m256i bytes = load(start);
        const uint64_t end = _tzcnt_u32((uint32_t)mask_of(bytes, '\n'));
        const uint64_t length = end - (start[end - 1] == '\r');
        const uint64_t line = _bzhi_u64(~(uint64_t)1, (unsigned)length);
        const uint64_t blanks = mask_of(bytes, ' ') & line;
        const uint64_t digits = mask_of_digits(bytes) & line;
        const uint64_t faults = ((blanks | digits) ^ line) | (eights_of(digits) & digits >> 8);
        if (end == sizeof bytes || faults != 0 || _mm_popcnt_u64(blanks) != 3) {
            break;
        }
        uint64_t field_ends[3];
        first_three(_blsr_u64(blanks) | (uint64_t)1 << length, field_ends);
        const __m128i written = numbers_of(trailing_digits(gather(start - 8, field_ends)));
        const __m128i zeros = _mm_cmpeq_epi32(written, _mm_setzero_si128()); /* or empty fields */
        if (!_mm_testz_si128(zeros, zeros)) {
            break;
        }
        const __m128i indices = _mm_sub_epi32(written, _mm_set1_epi32(1));
        most = _mm_max_epu32(most, indices);
        _mm_storeu_si128((__m128i *)(triangles + count), indices);
        start += end + 1;
    }
    most = _mm_max_epu32(most, _mm_srli_si128(most, 8));
    *highest = (uint32_t)_mm_cvtsi128_si32(_mm_max_epu32(most, _mm_srli_si128(most, 4)));
    *at = start;
    return count;
}

#endif
