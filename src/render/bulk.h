/* Drawing many primitives at once: one by one in plain C, or eight at a time with AVX2. */
#ifndef TTYMESH_RENDER_BULK_H
#define TTYMESH_RENDER_BULK_H

#include "render/sieve.h"

void bulk_draw_triangles(const Pipeline *pipeline, const Band *band, const uint32_t *triangles,
                         size_t count);
void bulk_draw_points(const Pipeline *pipeline, const Band *band, Range points);

#if HAVE_AVX2_CODE
void bulk_draw_triangles_avx2(const Pipeline *pipeline, const Band *band, const uint32_t *triangles,
                              size_t count);
void bulk_draw_points_avx2(const Pipeline *pipeline, const Band *band, Range points);
#endif

#endif
