/* Writing a Wavefront OBJ file and its material library, in the current folder. */
#ifndef TTYMESH_MODELS_OBJ_H
#define TTYMESH_MODELS_OBJ_H

#include "base/buffer.h"
#include "geometry/vector.h"

#include <stdint.h>

/* Zero-initialise, but for the name. */
typedef struct {
    const char *name; /* of the files, without their endings */
    Buffer geometry;
    Buffer materials;
    int vertex_count;
} Obj;

/* Red, green and blue from 0 to 1, for a colour written 0xRRGGBB. */
Vec3 rgb(uint32_t hex);

/* These return the vertex's number in the file. */
int obj_vertex(Obj *obj, Vec3 position);
int obj_colored_vertex(Obj *obj, Vec3 position, Vec3 color);

void obj_texcoord(Obj *obj, double u, double v);

/* Corners run counter-clockwise as seen from outside. `texcoords` may be NULL. */
void obj_face(Obj *obj, const int *vertices, const int *texcoords, int count);

/* Quads between two rings of `count` consecutive vertices, given by their first. Each ring runs
 * counter-clockwise as seen from beyond `to`. */
void obj_band(Obj *obj, int from, int to, int count);

/* `texture` may be NULL. */
void obj_define_material(Obj *obj, const char *name, uint32_t hex, const char *texture);
void obj_use_material(Obj *obj, const char *name);

/* Writes the files and releases the memory. */
bool obj_finish(Obj *obj, const char *description, Error *error);

#endif
