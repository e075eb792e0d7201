/* Wavefront OBJ, statement by statement. This is the careful reader, which defines what every line
 * means; obj_blocks.c takes the common lines past it. */
#ifndef TTYMESH_LOAD_OBJ_H
#define TTYMESH_LOAD_OBJ_H

#include "load/obj_materials.h"
#include "load/scanner.h"

/* Stands for the index 0 until the end shows whether the file counts from there. */
#define OBJ_INDEX_ZERO (MESH_NONE - 1)

typedef enum {
    OBJ_COLORS_TO_ONE,
    OBJ_COLORS_TO_255,
    OBJ_COLORS_TO_65535,
    OBJ_COLORS_ARE_NORMALS, /* the three numbers after a position are not all positive */
} ObjColorScale;

typedef struct {
    Reader *reader;
    Builder *builder;
    size_t lines_read;
    ObjMaterials materials;
    Column corners; /* of the current statement */

    ObjColorScale color_scale;
    size_t painted_vertices; /* by #MRGB lines */
    size_t flat_vertices;    /* with two coordinates, before any had three */
    size_t first_zero_line;  /* with a vertex index of 0 */
    bool counts_backwards;   /* some vertex index is negative */
    size_t first_free_form_line;
    size_t first_damaged_line; /* of a face, line or point that could not be read */
    const char *first_damaged_noun;
} Obj;

void obj_start(Obj *obj, Reader *reader, Builder *builder);

/* The next lines of the file. Like all that follow, false if the reader has failed. */
bool obj_read_lines(Obj *obj, Span text);

/* The three numbers that follow the positions of the vertices from `first` on. */
bool obj_color_vertices(Obj *obj, size_t first, const Vec3 *colors, size_t count);

/* Settles what only the whole file can tell. */
bool obj_finish(Obj *obj);
void obj_free(Obj *obj);

/* From an index as written, when `count` items have come, to one from 0. */
static inline uint32_t obj_index(int64_t written, size_t count)
{
    const int64_t index = written < 0 ? (int64_t)count + written : written - 1;
    if (index < 0 || index > (int64_t)MESH_MOST_ITEMS) {
        return written == 0 ? OBJ_INDEX_ZERO : (uint32_t)MESH_MOST_ITEMS;
    }
    return (uint32_t)index;
}

#endif
