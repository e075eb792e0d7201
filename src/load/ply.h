/* The state of reading a PLY file's body, which either encoding hands over as runs of rows. */
#ifndef TTYMESH_LOAD_PLY_H
#define TTYMESH_LOAD_PLY_H

#include "load/formats.h"
#include "load/ply_run.h"

typedef struct {
    Reader *reader;
    Builder *builder;
    PlyHeader header;

    size_t element;     /* the one whose rows come next; the header's count of them at the end */
    uint64_t rows_done; /* of that element */
    size_t last_line;   /* read so far; 0 in a binary file */
    bool is_derailed;   /* a list of impossible length has hidden where the next row starts */

    /* What stands for full intensity in the colours of each kind of element so far. */
    double vertex_white, face_white, material_white;
    size_t texture_materials;   /* the first materials: one for each of the header's textures */
    size_t declared_materials;  /* those that follow them, from the element `material` */
    bool is_textured;           /* some texture could be loaded */
    bool uses_vertex_texcoords; /* rather than those of the faces, or none */
    Column corners;             /* scratch */
} Ply;

/* The element whose rows come next, or NULL after the last. */
const PlyElement *ply_element(Ply *ply);

/* Gives the rows to the builder, and counts them as done. */
bool ply_take_run(Ply *ply, const PlyRun *run);

/* Reads the rows of a text file; `ply->element` tells afterwards how far it came. */
bool ply_read_text(Ply *ply, Source *source);

bool ply_take_vertices(Ply *ply, const PlyRun *run);
bool ply_take_faces(Ply *ply, const PlyRun *run);
bool ply_take_strips(Ply *ply, const PlyRun *run);
bool ply_take_edges(Ply *ply, const PlyRun *run);
bool ply_take_materials(Ply *ply, const PlyRun *run);

bool ply_has_colors(const PlyElement *element);

/* Writes a colour for each row. Files count to 1, 255 or 65535 with little regard to the declared
 * type: so *white, which starts at 0, rises to the scale that the values need, and the colours in
 * `earlier` (optional) are then dimmed to match. */
void ply_read_colors(const PlyRun *run, double *white, Column *earlier, Rgba *colors);

#endif
