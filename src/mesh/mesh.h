/* A model in memory: plain arrays, filled by load and only read after that. */
#ifndef TTYMESH_MESH_MESH_H
#define TTYMESH_MESH_MESH_H

#include "base/image.h"
#include "geometry/box.h"

/* An absent normal, texture coordinate, material or texture. */
#define MESH_NONE UINT32_MAX

/* The most vertices, and the most triangles, lines and points together, in one mesh. Indices then
 * fit a signed 32-bit lane of vector code even when multiplied by three. */
#define MESH_MOST_ITEMS ((size_t)700000000)

typedef struct {
    float x, y, z;
} Float3;

/* (0, 0) is the bottom left of a texture, which repeats. */
typedef struct {
    float u, v;
} TexCoord;

/* Counter-clockwise as seen from the front. */
typedef struct {
    uint32_t corner[3];
} Triangle;

typedef struct {
    uint32_t end[2];
} Line;

typedef struct {
    Rgba color;       /* multiplies the texture; alpha 0 where the file gives no colour */
    uint32_t texture; /* index into the mesh's textures, or MESH_NONE */
} Material;

typedef struct {
    Image image;
    bool has_holes; /* some texel has alpha 0 */
} Texture;

/* The mesh owns every array. Those marked optional are NULL where the file has no use for them,
 * so that a plain scan costs 12 bytes a vertex and 12 a triangle. Every index is in range and every
 * number finite. In the colour arrays alpha 0 means that this item has no colour. */
typedef struct {
    Vec3 origin; /* file coordinates = origin + position: floats alone would flatten map data */
    Box bounds;  /* of what is drawn, in file coordinates; unused vertices do not count */
    Vec3 up;     /* the format's convention; a unit vector along an axis */

    size_t vertex_count;
    Float3 *positions;
    Rgba *vertex_colors; /* optional */

    size_t triangle_count;
    Triangle *triangles;
    uint32_t *triangle_materials; /* optional; may hold MESH_NONE */
    Rgba *triangle_colors;        /* optional */
    uint32_t *smoothing_groups;   /* optional; 0 is OBJ's `s off` */
    /* Optional. Bit i: the edge from corner i to the next is no edge of the file's polygon. */
    uint8_t *diagonals;

    /* The file's normals, of any length. Without normal_corners there is none, or one a vertex. */
    size_t normal_count;
    Float3 *normals;
    Triangle *normal_corners; /* optional, one a triangle; may hold MESH_NONE */

    size_t texcoord_count; /* indexed as the normals are */
    TexCoord *texcoords;
    Triangle *texcoord_corners;

    size_t line_count;
    Line *lines;
    uint32_t *line_materials; /* optional; may hold MESH_NONE */

    size_t point_count;
    uint32_t *points;          /* NULL in a point cloud, where point i is vertex i */
    uint32_t *point_materials; /* optional; may hold MESH_NONE */

    size_t material_count;
    Material *materials;
    size_t texture_count;
    Texture *textures;
} Mesh;

/* Leaves the mesh zeroed. */
void mesh_free(Mesh *mesh);

static inline Vec3 float3_widen(Float3 v)
{
    return (Vec3){v.x, v.y, v.z};
}

static inline uint32_t mesh_point_vertex(const Mesh *mesh, size_t point)
{
    return mesh->points != NULL ? mesh->points[point] : (uint32_t)point;
}

#endif
