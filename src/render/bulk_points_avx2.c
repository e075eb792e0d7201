/* Each lane holds one point. Those near enough to be discs go the plain way. */
#include "render/bulk.h"

#if HAVE_AVX2_CODE

#include "render/lanes_avx2.h"

/* Whether any lane might pass the depth test, by the high halves alone. In a dense cloud few do. */
INLINE_AVX2 bool may_be_nearer(const Band *band, Ints active, Ints places, Ints depths)
{
    const __m256i kept =
        _mm256_mask_i32gather_epi32(_mm256_setzero_si256(), (const int *)band->samples + 1,
                                    (__m256i)places, (__m256i)active, sizeof(ZSample));
    return lanes_where(active & ((Ints)_mm256_min_epu32(kept, (__m256i)depths) == depths)) != 0;
}

typedef struct {
    Ints left, top, depths;
    unsigned dots, discs; /* the lanes that are in view, of each kind */
} Points;

INLINE_AVX2 Points project_points(const Pipeline *pipeline, size_t first)
{
    uint32_t vertices[LANES];
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++) {
        vertices[i] = mesh_point_vertex(pipeline->mesh, first + i);
    }
    RasterLanes centers = lanes_project_vertices(pipeline, vertices);
    unsigned discs = 0;
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        if (pipeline->lift != 0) {
            centers.depth[half] -= pipeline->lift / centers.w[half];
        }
        const Doubles near = (Doubles)(centers.w[half] < pipeline->discs_below_w);
        discs |= (unsigned)_mm256_movemask_pd(near) << half * LANES / 2;
    }
    const int32_t reach_x = (int32_t)pipeline->pen.width * (SUBSAMPLES / 2);
    const int32_t reach_y = (int32_t)pipeline->pen.height * (SUBSAMPLES / 2);
    return (Points){lanes_next(centers.x - reach_x), lanes_ceiling(centers.y - reach_y),
                    lanes_whole_depths(centers.depth), centers.inside & ~discs,
                    centers.inside & discs};
}

/* raster_dot() */
INLINE_AVX2 void draw_dots(const Band *band, const Points *points, Extent pen, Ints primitives)
{
    for (int32_t down = 0; down < (int32_t)pen.height; down++) {
        const Ints rows = points->top + down;
        const Ints in_band =
            lanes_condition(points->dots) & (rows >= band->top) & (rows < band->bottom);
        for (int32_t across = 0; across < (int32_t)pen.width && lanes_where(in_band) != 0;
             across++) {
            const Ints columns = points->left + across;
            const Ints active = in_band & (columns >= 0) & (columns < band->width);
            const Ints places = rows * band->width + columns;
            if (may_be_nearer(band, active, places, points->depths)) {
                lanes_keep_nearer(band, active, places, points->depths, primitives);
            }
        }
    }
}

/* Projecting a run of points before drawing any lets the processor overlap their long divisions. */
TARGET_AVX2 void bulk_draw_points_avx2(const Pipeline *pipeline, const Band *band, Range points)
{
    enum { RUN = 8 * LANES };
    const Mesh *mesh = pipeline->mesh;
    for (; points.end - points.first >= RUN; points.first += RUN) {
        read_ahead(mesh->positions, sizeof(Float3), (Range){points.first, points.first + RUN},
                   mesh->vertex_count);
        Points projected[RUN / LANES];
        for (size_t i = 0; i < RUN / LANES; i++) {
            projected[i] = project_points(pipeline, points.first + i * LANES);
        }
        for (size_t i = 0; i < RUN / LANES; i++) {
            const size_t first = points.first + i * LANES;
            const size_t primitive = mesh->triangle_count + mesh->line_count + first;
            draw_dots(band, &projected[i], pipeline->pen, ints_from((int32_t)primitive));
            for (unsigned discs = projected[i].discs; discs != 0; discs = _blsr_u32(discs)) {
                pipeline_draw_point(pipeline, band, first + _tzcnt_u32(discs));
            }
        }
    }
    bulk_draw_points(pipeline, band, points);
}

#endif
