/* Wavefront MTL: the diffuse colour and texture of each material. */
#ifndef TTYMESH_LOAD_MTL_H
#define TTYMESH_LOAD_MTL_H

#include "load/column.h"
#include "load/names.h"
#include "load/source.h"

typedef struct {
    Rgba color; /* Kd; alpha 0 if there is none */

    /* map_Kd, if `map_line` is not 0. The names are offsets of strings in the library's text. */
    size_t map_line;
    size_t map_name, map_named_in;
    TexCoord map_scale, map_offset;
} MtlMaterial;

/* The materials of any number of files. */
typedef struct {
    Column materials;
    Names exact_names, loose_names; /* each with an index into the materials */
    Buffer text;
} MtlLibrary;

void mtl_start(MtlLibrary *library);
void mtl_free(MtlLibrary *library);

/* Adds a file's materials; of two with one name the first counts. False if the reader has failed.
 */
bool mtl_read(MtlLibrary *library, Source *source);

/* By its exact name, or else in any letter case and without a trailing comment. NULL if unknown. */
const MtlMaterial *mtl_find(const MtlLibrary *library, Span name);

#endif
