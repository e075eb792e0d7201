/* Each lane holds one triangle. Those that are large, or need the clipper or a look at their
 * texture, leave their lane and go the plain way. */
#include "render/bulk.h"

#if HAVE_AVX2_CODE

#include "render/lanes_avx2.h"

/* A tile has a bit for each of its samples. A small triangle is one tile wide at most. */
enum { TILE_COLUMN_BITS = 3, TILE_COLUMNS = 8, TILE_ROWS = 4, SMALL_ROWS = 3 * TILE_ROWS };

/* How many triangles ahead their corners are fetched from memory. */
enum { LOOK_AHEAD = 2 * LANES };

/* Linear across the window, and not negative at the samples on the triangle's side of an edge. */
typedef struct {
    Ints value; /* at the first column of the current row */
    Ints per_column, per_row;
} EdgeFunction;

typedef struct {
    RasterLanes corners[3];
    Ints primitives;
    Ints left, right, top, bottom; /* the samples that may be covered; ends are left out */
    Ints area;
    Doubles slope_x[2], slope_y[2];
} Triangles;

INLINE_AVX2 int32_t greatest(Ints values)
{
    values = ints_max(values, (Ints)_mm256_permute4x64_epi64((__m256i)values, 0x4E));
    values = ints_max(values, (Ints)_mm256_shuffle_epi32((__m256i)values, 0x4E));
    return ints_max(values, (Ints)_mm256_shuffle_epi32((__m256i)values, 0xB1))[0];
}

INLINE_AVX2 void find_bounds(Triangles *t)
{
    /* cppcheck-suppress ctuuninitvar ; the caller fills the corners in a loop */
    const RasterLanes *c = t->corners;
    t->left = lanes_ceiling(ints_min(ints_min(c[0].x, c[1].x), c[2].x));
    t->right = lanes_ceiling(ints_max(ints_max(c[0].x, c[1].x), c[2].x));
    t->top = lanes_next(ints_min(ints_min(c[0].y, c[1].y), c[2].y));
    t->bottom = lanes_next(ints_max(ints_max(c[0].y, c[1].y), c[2].y));
}

/* raster_area() and the depth plane. Only small triangles are safe from overflow, so in the other
 * lanes the area is 0. */
INLINE_AVX2 void find_planes(Triangles *t, Ints small)
{
    const RasterLanes *c = t->corners;
    const Ints ab_x = (c[1].x - c[0].x) & small;
    const Ints ab_y = (c[1].y - c[0].y) & small;
    const Ints ac_x = c[2].x - c[0].x;
    const Ints ac_y = c[2].y - c[0].y;
    t->area = ab_y * ac_x - ab_x * ac_y;
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        const Doubles ab_z = c[1].depth[half] - c[0].depth[half];
        const Doubles ac_z = c[2].depth[half] - c[0].depth[half];
        const Doubles per_area = 1 / ints_widen(t->area, half);
        t->slope_x[half] =
            (ints_widen(ab_y, half) * ac_z - ab_z * ints_widen(ac_y, half)) * per_area;
        t->slope_y[half] =
            (ab_z * ints_widen(ac_x, half) - ints_widen(ab_x, half) * ac_z) * per_area;
    }
}

/* The sign of the area turns the inside positive, and leaves 0 in lanes without one. The fill rule
 * takes 1 from all but left and bottom edges, so that samples exactly on those fall outside. */
INLINE_AVX2 EdgeFunction edge_function(const Triangles *t, size_t from, size_t to)
{
    const RasterLanes *a = &t->corners[from];
    const RasterLanes *b = &t->corners[to];
    const Ints per_x = (Ints)_mm256_sign_epi32((__m256i)(b->y - a->y), (__m256i)t->area);
    const Ints per_y = (Ints)_mm256_sign_epi32((__m256i)(a->x - b->x), (__m256i)t->area);
    const Ints left_or_bottom = (per_x > 0) | ((per_x == 0) & (per_y < 0));
    const Ints value = per_x * (t->left * SUBSAMPLES - a->x) + per_y * (t->top * SUBSAMPLES - a->y);
    return (EdgeFunction){value + ~left_or_bottom, per_x * SUBSAMPLES, per_y * SUBSAMPLES};
}

/* The covered samples of the next tile, whose first row is `top`. */
INLINE_AVX2 Ints cover_tile(EdgeFunction edges[3], Ints top, Ints bottom, int32_t columns,
                            int32_t rows)
{
    Ints covered = {0};
    for (int32_t row = 0; row < rows; row++) {
        Ints a = edges[0].value;
        Ints b = edges[1].value;
        Ints c = edges[2].value;
        Ints bit = (top + row < bottom) & ints_all(1 << row * TILE_COLUMNS);
        for (int32_t column = 0; column < columns; column++) {
            covered |= bit & ((a | b | c) >= 0);
            a += edges[0].per_column;
            b += edges[1].per_column;
            c += edges[2].per_column;
            bit = (Ints)_mm256_slli_epi32((__m256i)bit, 1);
        }
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            edges[i].value += edges[i].per_row;
        }
    }
    return covered;
}

/* Takes one covered sample from each lane at a time. */
INLINE_AVX2 void draw_tile(const Band *band, const Triangles *t, Ints top, Ints covered)
{
    while (!_mm256_testz_si256((__m256i)covered, (__m256i)covered)) {
        const Ints lowest =
            (Ints)_mm256_sub_epi32(_mm256_setzero_si256(), (__m256i)covered) & covered;
        /* A power of two, as a float, has its logarithm plus 127 for an exponent. */
        const Ints place = (((Ints)_mm256_cvtepi32_ps((__m256i)lowest) >> 23) - 127) & 31;
        const Ints columns = t->left + (place & (TILE_COLUMNS - 1));
        const Ints rows = top + (place >> TILE_COLUMN_BITS);
        const Ints x = columns * SUBSAMPLES - t->corners[0].x;
        const Ints y = rows * SUBSAMPLES - t->corners[0].y;
        Doubles depth[2];
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            depth[half] = t->corners[0].depth[half] + t->slope_y[half] * ints_widen(y, half) +
                          t->slope_x[half] * ints_widen(x, half);
        }
        lanes_keep_nearer(band, covered != 0, rows * band->width + columns,
                          lanes_whole_depths(depth), t->primitives);
        covered ^= lowest;
    }
}

INLINE_AVX2 void draw_small(const Pipeline *pipeline, const Band *band, Triangles *t, Ints small)
{
    find_planes(t, small);
    const Ints drawn = (t->area != 0) & (t->area * pipeline->culled_sign <= 0);
    const Ints bottom = t->bottom & drawn;
    const int32_t columns = greatest((t->right - t->left) & drawn);
    const int32_t rows = greatest(bottom - t->top);
    EdgeFunction edges[3] = {edge_function(t, 0, 1), edge_function(t, 1, 2),
                             edge_function(t, 2, 0)};
    for (int32_t row = 0; row < rows; row += TILE_ROWS) {
        const int32_t tile_rows = rows - row < TILE_ROWS ? rows - row : TILE_ROWS;
        draw_tile(band, t, t->top + row,
                  cover_tile(edges, t->top + row, bottom, columns, tile_rows));
    }
}

INLINE_AVX2 void draw_large(const Pipeline *pipeline, const Band *band, const Triangles *t,
                            unsigned lanes)
{
    for (; lanes != 0; lanes = _blsr_u32(lanes)) {
        const unsigned lane = _tzcnt_u32(lanes);
        RasterVertex corners[3];
        for (size_t i = 0; i < 3; i++) {
            const RasterLanes *c = &t->corners[i];
            corners[i] = (RasterVertex){c->x[lane], c->y[lane], c->depth[lane / 4][lane % 4]};
        }
        if (raster_area(corners) * pipeline->culled_sign <= 0) {
            raster_triangle(band, corners, (uint32_t)t->primitives[lane], NULL);
        }
    }
}

/* Returns the lanes that it leaves to the plain pipeline; those not `wanted` are among them. */
INLINE_AVX2 unsigned draw_eight_triangles(const Pipeline *pipeline, const Band *band,
                                          const uint32_t triangles[LANES], unsigned wanted)
{
    Triangles t;
    t.primitives = (Ints)_mm256_loadu_si256((const __m256i *)triangles);
#pragma GCC unroll 3
    for (size_t corner = 0; corner < 3; corner++) {
        uint32_t vertices[LANES];
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; i++) {
            vertices[i] = pipeline->mesh->triangles[triangles[i]].corner[corner];
        }
        t.corners[corner] = lanes_project_vertices(pipeline, vertices);
        wanted &= t.corners[corner].inside;
    }
    find_bounds(&t);
    const Ints small = (t.right - t.left <= TILE_COLUMNS) & (t.bottom - t.top <= SMALL_ROWS);
    t.top = ints_max(t.top, ints_all(band->top));
    t.bottom = ints_min(t.bottom, ints_all(band->bottom));
    const Ints in_band = lanes_condition(wanted) & (t.top < t.bottom);
    draw_large(pipeline, band, &t, lanes_where(in_band & ~small));
    if (lanes_where(in_band & small) != 0) {
        draw_small(pipeline, band, &t, in_band & small);
    }
    return ALL_LANES & ~wanted;
}

static unsigned lanes_without_holes(const Mesh *mesh, const uint32_t triangles[LANES])
{
    unsigned lanes = 0;
    for (unsigned i = 0; i < LANES; i++) {
        lanes |= (unsigned)!holes_in_triangle(mesh, triangles[i]) << i;
    }
    return lanes;
}

INLINE_AVX2 void fetch_corners(const Mesh *mesh, const uint32_t triangles[LANES])
{
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++) {
        const uint32_t *corner = mesh->triangles[triangles[i]].corner;
        __builtin_prefetch(&mesh->positions[corner[0]]);
        __builtin_prefetch(&mesh->positions[corner[1]]);
        __builtin_prefetch(&mesh->positions[corner[2]]);
    }
}

TARGET_AVX2 void bulk_draw_triangles_avx2(const Pipeline *pipeline, const Band *band,
                                          const uint32_t *triangles, size_t count)
{
    const Mesh *mesh = pipeline->mesh;
    const bool holes = holes_in_mesh(mesh);
    for (; count >= LANES; count -= LANES, triangles += LANES) {
        if (count >= LOOK_AHEAD + LANES) {
            fetch_corners(mesh, triangles + LOOK_AHEAD);
        }
        const unsigned solid = holes ? lanes_without_holes(mesh, triangles) : ALL_LANES;
        unsigned plain = draw_eight_triangles(pipeline, band, triangles, solid);
        for (; plain != 0; plain = _blsr_u32(plain)) {
            pipeline_draw_triangle(pipeline, band, triangles[_tzcnt_u32(plain)]);
        }
    }
    bulk_draw_triangles(pipeline, band, triangles, count);
}

#endif
