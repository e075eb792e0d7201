#include "render/sieve.h"

static Gap place_vertex(const Pipeline *pipeline, size_t index)
{
    const Vec4 clip = pipeline_transform(pipeline, index);
    const Outcode code = clip_outcode(&pipeline->volume, clip);
    if (code != 0) {
        return (Gap)(GAP_OUTSIDE | code) << GAP_BITS | (GAP_OUTSIDE | code);
    }
    const RasterVertex vertex = raster_vertex(clip, pipeline->width, pipeline->height);
    return (Gap)raster_next(vertex.y) << GAP_BITS | (Gap)raster_ceiling(vertex.x);
}

void sieve_place_vertices(const Pipeline *pipeline, Range vertices, Gap *gaps)
{
    for (size_t i = vertices.first; i < vertices.end; i++) {
        gaps[i] = place_vertex(pipeline, i);
    }
}

size_t sieve_triangles(const Mesh *mesh, const Gap *gaps, Range triangles, uint32_t *passed)
{
    size_t count = 0;
    for (size_t i = triangles.first; i < triangles.end; i++) {
        const Gap differences = sieve_differences(gaps, &mesh->triangles[i]);
        /* Written whether it counts or not: a branch here could not be predicted. */
        passed[count] = (uint32_t)i;
        count += (size_t)((uint16_t)differences != 0) & (size_t)(differences >> GAP_BITS != 0);
    }
    return count;
}
