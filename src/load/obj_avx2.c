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

typedef struct {
    uint64_t size; /* in bytes, with the line's end; above 64 if it is longer */
    uint64_t all;  /* every byte before the end; the other masks are cut to it */
    uint64_t blanks, marks, minuses, zeros, digits;
} Masks;

/* `mark` is the point in a number, or the slash in a corner. */
INLINE_AVX2 Masks masks_of(const char *text, char mark)
{
    const __m256i low = load(text);
    uint64_t ends = mask_of(low, '\n');
    uint64_t blanks = mask_of(low, ' ');
    uint64_t marks = mask_of(low, mark);
    uint64_t minuses = mask_of(low, '-');
    uint64_t zeros = mask_of(low, '0');
    uint64_t digits = mask_of_digits(low);
    if (ends == 0) {
        const __m256i high = load(text + sizeof low);
        ends = mask_of(high, '\n') << 32;
        blanks |= mask_of(high, ' ') << 32;
        marks |= mask_of(high, mark) << 32;
        minuses |= mask_of(high, '-') << 32;
        zeros |= mask_of(high, '0') << 32;
        digits |= mask_of_digits(high) << 32;
    }
    const uint64_t end = _tzcnt_u64(ends);
    const uint64_t length = end - (text[end - 1] == '\r');
    const uint64_t all = _bzhi_u64(UINT64_MAX, (unsigned)length);
    return (Masks){end + 1,       all,         blanks & all, marks & all,
                   minuses & all, zeros & all, digits & all};
}

/* Three bits, `step` apart. */
INLINE_AVX2 uint64_t thrice(unsigned step)
{
    return 1U | 1U << step | 1U << 2 * step;
}

INLINE_AVX2 bool are_decimals(const Masks *line, unsigned count)
{
    const uint64_t separators = line->blanks | line->marks;
    const uint64_t signs = line->minuses & line->blanks << 1;
    const uint64_t strangers = (separators | line->digits | signs) ^ line->all;
    const uint64_t bare_points = line->marks & ~(line->digits << 1);
    const uint64_t too_long = eights_of(line->digits) & (line->digits | line->marks) >> 8;
    /* Blanks and points take turns. */
    return line->size <= 64 && (strangers | bare_points | too_long) == 0 &&
           (unsigned)_mm_popcnt_u64(separators) == 2 * count &&
           _pext_u64(line->marks, separators) == _bzhi_u32((uint32_t)thrice(2) << 1, 2 * count);
}

INLINE_AVX2 __m256d decimals_of(const char *text, const Masks *line)
{
    uint64_t points[3];
    uint64_t blanks[3];
    first_three(line->marks, points);
    first_three(line->blanks, blanks);
    const __m256d whole = _mm256_cvtepi32_pd(numbers_of(trailing_digits(gather(text - 8, points))));
    const __m256d part = _mm256_cvtepi32_pd(numbers_of(leading_digits(gather(text + 1, points))));
    /* The sum is exact, so the one division rounds as number_scale's does. */
    const __m256d scale = _mm256_set1_pd(1e8);
    const __m256d size = _mm256_div_pd(_mm256_add_pd(_mm256_mul_pd(whole, scale), part), scale);
    /* The bit after each blank is shifted up to where a double has its sign. */
    const __m256i shifts = _mm256_sub_epi64(
        _mm256_set1_epi64x(62),
        _mm256_setr_epi64x((long long)blanks[0], (long long)blanks[1], (long long)blanks[2], 0));
    const __m256i minuses = _mm256_sllv_epi64(_mm256_set1_epi64x((long long)line->minuses), shifts);
    return _mm256_or_pd(size, _mm256_and_pd(_mm256_castsi256_pd(minuses), _mm256_set1_pd(-0.0)));
}

TARGET_AVX2 void obj_avx2_vectors(ObjRun *run, Vec3 **vectors)
{
    const size_t keyword_length = run->kind == OBJ_RUN_VERTICES ? 1 : 2;
    const char keyword_end = run->text.start[keyword_length - 1];
    const unsigned count = run->kind == OBJ_RUN_TEXCOORDS ? 2 : 3;
    const char *at = run->text.end;
    Vec3 *vector = *vectors;
    while (at[0] == 'v' && at[keyword_length - 1] == keyword_end && at[keyword_length] == ' ') {
        const char *text = at + keyword_length;
        const Masks line = masks_of(text, '.');
        if (!are_decimals(&line, count)) {
            break;
        }
        _mm256_storeu_pd((double *)vector++, decimals_of(text, &line));
        at = text + line.size;
    }
    run->text.end = at;
    run->lines += (size_t)(vector - *vectors);
    *vectors = vector;
}

/* Where the indices of a triangle end; 0 if the line is not one of this form. */
INLINE_AVX2 uint64_t index_ends(const Masks *line, unsigned form)
{
    const unsigned per_corner = form >> OBJ_NORMAL ? 3 : form >> OBJ_TEXCOORD ? 2 : 1;
    const uint64_t separators = line->blanks | line->marks;
    const uint64_t strangers = (separators | line->digits) ^ line->all;
    const uint64_t too_long = eights_of(line->digits) & line->digits >> 8;
    const uint64_t ends = line->digits << 1 & ~line->digits;
    /* Each corner begins at a blank, and has digits after just those separators that `form` names.
     */
    const bool fits = line->size <= 64 && (strangers | too_long) == 0 &&
                      (unsigned)_mm_popcnt_u64(separators) == 3 * per_corner &&
                      _pext_u64(line->blanks, separators) == thrice(per_corner) &&
                      _pext_u64(line->digits >> 1, separators) == thrice(per_corner) * form;
    return fits ? ends : 0;
}

/* Inlined for each form, so that the loops over its bits unroll. */
INLINE_AVX2 void take_triangles(ObjRun *run, Triangle *fans[OBJ_INDEX_KINDS], unsigned form)
{
    const unsigned kinds = (unsigned)__builtin_popcount(form);
    __m128i highest[OBJ_INDEX_KINDS] = {0};
    const char *at = run->text.end;
    size_t count = 0;
    for (; at[0] == 'f' && at[1] == ' '; count++) {
        const Masks line = masks_of(at + 1, '/');
        const uint64_t ends = index_ends(&line, form);
        /* An index that begins with 0 may be 0, which is the careful reader's business. */
        if (ends == 0 || (line.zeros & ~(line.digits << 1)) != 0) {
            break;
        }
#pragma GCC unroll 3
        for (unsigned kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
            if ((form >> kind & 1U) == 0) {
                continue;
            }
            const int kinds_before = __builtin_popcount(form & ((1U << kind) - 1));
            uint64_t offsets[3];
            first_three(kinds == 1 ? ends : _pdep_u64(thrice(kinds) << kinds_before, ends),
                        offsets);
            const __m128i written = numbers_of(trailing_digits(gather(at + 1 - 8, offsets)));
            const __m128i indices = _mm_sub_epi32(written, _mm_set1_epi32(1));
            highest[kind] = _mm_max_epu32(highest[kind], indices);
            _mm_storeu_si128((__m128i *)(fans[kind] + count), indices);
        }
        at += 1 + line.size;
    }
    for (unsigned kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
        __m128i most = _mm_max_epu32(highest[kind], _mm_set1_epi32((int)run->highest[kind]));
        most = _mm_max_epu32(most, _mm_srli_si128(most, 8));
        run->highest[kind] =
            (uint32_t)_mm_cvtsi128_si32(_mm_max_epu32(most, _mm_srli_si128(most, 4)));
        fans[kind] += form >> kind & 1U ? count : 0;
    }
    run->text.end = at;
    run->lines += count;
}

TARGET_AVX2 void obj_avx2_triangles(ObjRun *run, Triangle *fans[OBJ_INDEX_KINDS])
{
    enum { V = 1 << OBJ_VERTEX, T = 1 << OBJ_TEXCOORD, N = 1 << OBJ_NORMAL };
    switch (run->form) {
    case V:
        take_triangles(run, fans, V);
        break;
    case V | T:
        take_triangles(run, fans, V | T);
        break;
    case V | N:
        take_triangles(run, fans, V | N);
        break;
    default:
        take_triangles(run, fans, V | T | N);
        break;
    }
}

#endif
