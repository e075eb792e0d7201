/* What to draw, and how: everything that one picture depends on besides the mesh. */
#ifndef TTYMESH_RENDER_SCENE_H
#define TTYMESH_RENDER_SCENE_H

#include "base/color.h"
#include "base/interrupt.h"
#include "geometry/matrix.h"
#include "mesh/mesh.h"
#include "render/clip.h"

typedef enum { SHADE_LIT, SHADE_DEPTH, SHADE_FLAT, SHADE_NORMAL, SHADE_UNLIT } Shade;
typedef enum { STYLE_SOLID, STYLE_EDGES, STYLE_WIRE, STYLE_HIDDEN, STYLE_POINTS } Style;
typedef enum { CULL_NONE, CULL_BACK, CULL_FRONT } Cull;

/* In samples, which need not be square. */
typedef struct {
    double width, height;
} Extent;

typedef struct {
    Mat4 model;      /* file coordinates to world; affine, and may mirror */
    Mat4 view;       /* world to eye; rigid */
    Mat4 projection; /* eye to clip; any matrix that has an inverse */

    bool has_cut;
    Vec4 cut; /* in the world: keeps the points p with dot(cut, p) >= 0 */

    bool has_spotlight;
    Mat4 spotlight; /* world to another camera's clip space: what lies outside it is dimmed */

    Cull cull;
    Shade shade;
    Style style;
    bool drawing; /* STYLE_HIDDEN keeps only outlines, borders and creases, as a draughtsman does */

    size_t width, height; /* in samples; at least 1 */
    Extent cell;          /* a character cell; for an image, 8x16 of its pixels */
    Extent pen;           /* the thinnest line that the output shows well */
    double sample_aspect; /* a sample's height over its width */
    Rgba background;      /* what will lie behind the picture; inks are chosen against it */
    bool coarse;          /* a cell will show only one tone, so contours must be bold */

    Interrupt interrupt;
} Scene;

static inline bool scene_is_see_through(const Scene *scene)
{
    return scene->style == STYLE_WIRE || scene->style == STYLE_POINTS;
}

static inline bool scene_is_drawing(const Scene *scene)
{
    return scene->style == STYLE_HIDDEN && scene->drawing;
}

/* Whether the model's own colours play a part. */
static inline bool scene_shows_colors(const Scene *scene)
{
    return scene->shade != SHADE_DEPTH && scene->shade != SHADE_NORMAL && !scene_is_drawing(scene);
}

/* From the mesh's positions, which are relative to its origin. After the division, x and y count
 * samples from the top left corner, with their centres at the halves, and z is window depth. */
Mat4 scene_mesh_to_eye(const Scene *scene, const Mesh *mesh);
Mat4 scene_mesh_to_samples(const Scene *scene, const Mesh *mesh);

/* The view volume, with the cut if there is one. */
ClipVolume scene_clip_volume(const Scene *scene);

/* Zero if the projection has no inverse. */
Mat4 scene_samples_to_eye(const Scene *scene);

/* Where the lines of sight meet, among the mesh's positions. In a parallel projection w is 0, and
 * this is the direction towards the viewer. */
Vec4 scene_viewpoint(const Scene *scene, const Mesh *mesh);

#endif
