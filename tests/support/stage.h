/* Meshes and seeded cameras for testing what is visible. A failure here fails the test. */
#ifndef TTYMESH_TESTS_SUPPORT_STAGE_H
#define TTYMESH_TESTS_SUPPORT_STAGE_H

#include "geometry/view.h"
#include "render/visibility.h"
#include "support/random.h"

typedef enum {
    SHOT_OUTSIDE,
    SHOT_INSIDE,
    SHOT_OFF_CENTER,
    SHOT_PARALLEL,
    SHOT_THROUGH_NEAR_AND_FAR,
    SHOT_DISTANT,
    SHOT_CUT,
    SHOT_CULLED,
    SHOT_MIRRORED,
    SHOT_KINDS
} Shot;

/* The caller frees the meshes. These two lie about the origin, and are about 3 across. */

/* A closed, bumpy ring of 2·steps² triangles, which face outwards. */
Mesh stage_ring(size_t steps);

/* Triangles, lines and points of all sizes, that share nothing. */
Mesh stage_litter(Random *random, size_t triangles, size_t lines, size_t points);

/* Takes three positions for each triangle, then two for each line, then one for each point. */
Mesh stage_mesh(const Float3 *positions, size_t triangles, size_t lines, size_t points);

void stage_shuffle_triangles(Mesh *mesh, Random *random);

/* From the origin along -z, with a right angle of view each way, near at 1 and far at 100. The pen
 * is one sample, and the cell is so small that points stay dots. */
Scene stage_scene(size_t width, size_t height);

Scene stage_shot(Random *random, Shot shot, size_t width, size_t height);

/* The caller frees the z-buffer. */
ZBuffer stage_draw(const Mesh *mesh, const Scene *scene);

size_t stage_covered(const ZBuffer *zbuffer);

/* gluPerspective, as the viewer makes it. */
Mat4 stage_perspective(double fov, double aspect, DepthRange range);

#endif
