/* Geomview's OFF, as text: a keyword, counts, then a line for each vertex and each face. */
#ifndef TTYMESH_LOAD_OFF_H
#define TTYMESH_LOAD_OFF_H

#include "load/span.h"

/* The letters of the keyword, [ST][C][N][4][n]OFF. */
typedef struct {
    bool has_texcoords, has_colors, has_normals, has_weights, has_dimension;
} OffKind;

/* Takes the keyword off the start of a line, if it is there. */
bool off_take_keyword(Span *line, OffKind *kind);

#endif
