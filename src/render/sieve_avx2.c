#include "render/sieve.h"

#if HAVE_AVX2_CODE

#include "render/lanes_avx2.h"

enum { WORD_BITS = 64 };

/* `bit` in the lanes that lie outside a plane, as a double. */
INLINE_AVX2 Doubles outside_bit(Doubles boundary, Outcode bit)
{
    const Doubles outside = _mm256_cmp_pd(boundary, _mm256_setzero_pd(), _CMP_NGE_UQ);
    return _mm256_and_pd(outside, _mm256_set1_pd(bit));
}

/* clip_outcode() */
INLINE_AVX2 __m128i outcodes(const Pipeline *pipeline, ClipHalf p)
{
    Doubles code = outside_bit(p.w + p.x, OUTSIDE_LEFT) + outside_bit(p.w - p.x, OUTSIDE_RIGHT);
    code += outside_bit(p.w + p.y, OUTSIDE_BOTTOM) + outside_bit(p.w - p.y, OUTSIDE_TOP);
    code += outside_bit(p.w + p.z, OUTSIDE_NEAR) + outside_bit(p.w - p.z, OUTSIDE_FAR);
    if (pipeline->volume.planes & OUTSIDE_CUT) {
        code += outside_bit(lanes_cut_boundary(pipeline, p), OUTSIDE_CUT);
    }
    return _mm256_cvttpd_epi32(code);
}

TARGET_AVX2 void sieve_place_vertices_avx2(const Pipeline *pipeline, Range vertices, Gap *gaps)
{
    const Pipeline local = *pipeline; /* which no store to `gaps` can change */
    for (; vertices.end - vertices.first >= LANES; vertices.first += LANES) {
        read_ahead(local.mesh->positions, sizeof(Float3),
                   (Range){vertices.first, vertices.first + LANES}, local.mesh->vertex_count);
        const Float3 *p = &local.mesh->positions[vertices.first];
        const ClipHalf low = lanes_transform(&local, p, p + 1, p + 2, p + 3);
        const ClipHalf high = lanes_transform(&local, p + 4, p + 5, p + 6, p + 7);
        const RasterLanes vertex = lanes_project(&local, low, high);
        Ints columns = lanes_ceiling(vertex.x);
        Ints rows = lanes_next(vertex.y);
        if (vertex.inside != ALL_LANES) {
            const Ints codes =
                (Ints)_mm256_setr_m128i(outcodes(&local, low), outcodes(&local, high));
            columns = ints_select(codes == 0, columns, codes | GAP_OUTSIDE);
            rows = ints_select(codes == 0, rows, codes | GAP_OUTSIDE);
        }
        const __m256i both = _mm256_slli_epi32((__m256i)rows, GAP_BITS) | (__m256i)columns;
        _mm256_storeu_si256((__m256i *)&gaps[vertices.first], both);
    }
    sieve_place_vertices(pipeline, vertices, gaps);
}

/* A bit for each of WORD_BITS triangles that passes. Plain loads fetch the gaps: the gather
 * instruction is slower on most processors. */
INLINE_AVX2 uint64_t sieve_word(const Gap *gaps, const Triangle *triangles)
{
    _Alignas(Ints) Gap differences[WORD_BITS];
#pragma GCC unroll 8
    for (size_t i = 0; i < WORD_BITS; i++) {
        differences[i] = sieve_differences(gaps, &triangles[i]);
    }
    uint64_t passed = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < WORD_BITS; i += LANES) {
        const __m256i eight = _mm256_load_si256((const __m256i *)&differences[i]);
        const Ints halves_agree = (Ints)_mm256_cmpeq_epi16(eight, _mm256_setzero_si256());
        passed |= (uint64_t)lanes_where(halves_agree == 0) << i;
    }
    return passed;
}

TARGET_AVX2 size_t sieve_triangles_avx2(const Mesh *mesh, const Gap *gaps, Range triangles,
                                        uint32_t *passed)
{
    size_t count = 0;
    for (; triangles.end - triangles.first >= WORD_BITS; triangles.first += WORD_BITS) {
        read_ahead(mesh->triangles, sizeof(Triangle),
                   (Range){triangles.first, triangles.first + WORD_BITS}, mesh->triangle_count);
        uint64_t word = sieve_word(gaps, &mesh->triangles[triangles.first]);
        uint32_t *next = passed + count;
        count += (size_t)_mm_popcnt_u64(word);
        /* Eight at a time, counted or not, so that the loop nearly always runs once. */
        do {
#pragma GCC unroll 8
            for (size_t i = 0; i < LANES; i++) {
                *next++ = (uint32_t)(triangles.first + _tzcnt_u64(word));
                word = _blsr_u64(word);
            }
        } while (word != 0);
    }
    return count + sieve_triangles(mesh, gaps, triangles, passed + count);
}

#endif
