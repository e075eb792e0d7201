/* Drawing the edges or the vertices of one primitive, tested against the solid's z-buffer. */
#ifndef TTYMESH_RENDER_TRACE_H
#define TTYMESH_RENDER_TRACE_H

#include "mesh/edges.h"
#include "render/clip.h"
#include "render/relief.h"

/* In samples. The edges of a triangle with shorter sides cover all of it. */
#define TRACE_SHORTEST_SIDE 3.0

/* For one picture. It borrows all that it points to. */
typedef struct {
    const Mesh *mesh;
    const Edges *edges; /* optional unless trace_needs_edges(); they save drawing an edge twice */
    const Scene *scene;
    const ZBuffer *solid;
    const Relief *relief; /* of the solid */
    Mat4 to_clip;
    ClipVolume volume;
    Vec4 viewpoint;

    /* What is drawn: each sample keeps the nearest primitive and the strongest ink, so the order
     * of drawing does not matter. Lines behind the surface have no ink. */
    ZSample *samples; /* optional */
    uint8_t *ink;
    size_t top, bottom; /* the rows that may be drawn in */
} Tracer;

bool trace_needs_edges(const Mesh *mesh, const Scene *scene);

/* Fills in all but what is drawn. */
Tracer tracer_for_scene(const Mesh *mesh, const Edges *edges, const Scene *scene,
                        const ZBuffer *solid, const Relief *relief);

void trace_triangle(const Tracer *tracer, size_t triangle);

/* One faint sample at its first corner. */
void trace_speck(const Tracer *tracer, size_t triangle);

/* All of the mesh's own. */
void trace_lines_and_points(const Tracer *tracer);

static inline Vec4 trace_transform(const Tracer *tracer, Float3 position)
{
    return mat4_apply(&tracer->to_clip, vec4_point(float3_widen(position)));
}

#endif
