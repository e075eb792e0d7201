/* Collects what a reader finds, in any order and however damaged, and makes a valid mesh of it.
 * Whatever returns false or NULL here has failed the reader. `line` is for warnings, and 0 in a
 * binary file. */
#ifndef TTYMESH_LOAD_BUILDER_H
#define TTYMESH_LOAD_BUILDER_H

#include "load/column.h"
#include "load/companion.h"
#include "load/origin.h"
#include "load/reader.h"

enum { BUILDER_MOST_CORNERS = 1000000 };

/* Indices from 0. They may name what comes later; `texcoord` and `normal` may be MESH_NONE. */
typedef struct {
    uint32_t vertex, texcoord, normal;
} Corner;

/* What faces, lines and points are given as they are added. */
typedef struct {
    uint32_t material; /* MESH_NONE at first */
    Rgba color;        /* faces only; alpha 0 for none */
    bool has_smoothing_group;
    uint32_t smoothing_group;
} Brush;

/* A line that names a vertex which has not come yet, and perhaps never will. */
typedef struct {
    uint32_t vertex;
    size_t line;
} ForwardUse;

/* The columns are Mesh's arrays, and a reader in a hurry may fill them itself, through builder_put:
 * builder_finish pads the optional ones and checks every index and number. Normals or texture
 * coordinates that no corner names belong to the vertices, if they are as many. Until then a
 * polygon is kept as a fan around its first corner, which `diagonals` holds together. */
typedef struct {
    Reader *reader;
    Vec3 up; /* +y at first */
    Brush brush;

    Column positions, vertex_colors, normals, texcoords;
    Column triangles, triangle_materials, triangle_colors, smoothing_groups, diagonals;
    Column normal_corners, texcoord_corners;
    Column lines, line_materials, points, point_materials;
    Column materials, textures;

    Origin origin;
    Column forward_uses;   /* of ForwardUse, each further ahead than all before */
    size_t first_nan_line; /* of a vertex that is not finite */
    Finder finder;
    Names texture_names; /* mentions and identities of files, with a texture or MESH_NONE */
} Builder;

void builder_start(Builder *builder, Reader *reader);
void builder_free(Builder *builder);

/* column_put, within the limit on a mesh's size. */
void *builder_put(Builder *builder, Column *column, size_t first, size_t count);

/* Fails the reader, naming that limit. */
bool builder_refuse_size(Builder *builder);

/* In the file's coordinates. One that is not finite keeps its index, and what uses it is dropped
 * with a warning. Several vertices are taken to stand on consecutive lines. */
bool builder_add_vertex(Builder *builder, Vec3 position, size_t line);
bool builder_add_vertices(Builder *builder, const Vec3 *positions, size_t count, size_t line);

/* Room for vertices that the file itself stores as floats, so that no origin could save any
 * precision. Do not mix with the two above. */
Float3 *builder_add_floats(Builder *builder, size_t count);

/* Makes the positions final, so that they may be compared and renumbered. None may be added after.
 */
void builder_fix_origin(Builder *builder);

bool builder_color_vertex(Builder *builder, size_t vertex, Rgba color);
bool builder_add_normals(Builder *builder, const Vec3 *normals, size_t count);
bool builder_add_texcoords(Builder *builder, const Vec3 *texcoords, size_t count); /* z is unused */

static inline bool builder_add_normal(Builder *builder, Vec3 normal)
{
    return builder_add_normals(builder, &normal, 1);
}

static inline bool builder_add_texcoord(Builder *builder, double u, double v)
{
    return builder_add_texcoords(builder, &(Vec3){u, v, 0}, 1);
}

/* A polygon, which builder_finish triangulates. Two corners make a line, and one a point. A mesh
 * with none of these is a point cloud. */
bool builder_add_face(Builder *builder, const Corner *corners, size_t count, size_t line);

/* Room for the vertex indices of `count` triangles, which are painted with the brush. */
Triangle *builder_add_triangles(Builder *builder, size_t count);

/* The same for polygons of `corners` corners each, as fans of corners - 2 triangles. */
Triangle *builder_add_fans(Builder *builder, size_t count, size_t corners);

/* Tells which line has used a vertex in those, in case the vertex turns out to be missing. */
bool builder_note_use(Builder *builder, uint32_t vertex, size_t line);

/* Triangles, lines and points so far. */
static inline size_t builder_element_count(const Builder *builder)
{
    return builder->triangles.count + builder->lines.count + builder->points.count;
}

/* Its index is the number of materials added before it. */
bool builder_add_material(Builder *builder, Material material);

/* The index of the texture in the image file that `named_at` names, loaded once however often it
 * is named. MESH_NONE, with a warning, if it cannot be had. */
uint32_t builder_load_texture(Builder *builder, Span name, Place named_at);

/* The same, but a texel with less than `least_alpha` is a hole, and the others are opaque. */
uint32_t builder_load_cut_texture(Builder *builder, Span name, Place named_at,
                                  uint32_t least_alpha);

/* Likewise for an image that is embedded in the model; `name` is for the warning. */
uint32_t builder_decode_texture(Builder *builder, Span bytes, Span name, Place named_at,
                                uint32_t least_alpha);

/* Likewise. Takes over the pixels, also on failure, when it returns MESH_NONE. */
uint32_t builder_add_texture(Builder *builder, Image *image, uint32_t least_alpha);

/* Drops what is damaged, with warnings, triangulates, finds the bounds and moves the result into
 * `mesh`. Fails if nothing is left to draw. */
bool builder_finish(Builder *builder, Mesh *mesh);

#endif
