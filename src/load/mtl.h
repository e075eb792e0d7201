/* Wavefront MTL: the diffuse colour and texture of each material. */
#ifndef TTYMESH_LOAD_MTL_H
#define TTYMESH_LOAD_MTL_H

#include "load/column.h"
#include "load/names.h"
#include "load/source.h"

typedef struct {
    Rgba color; /* Kd; alpha 0 if there is none */
    uint32_t group;

    /* map_Kd, if `map_line` is not 0. The names are offsets of strings in the library's text. */
    size_t map_line;
    size_t map_name, map_named_in;
    TexCoord map_scale, map_offset;
} MtlMaterial;

/* The materials of any number of files, which come in numbered groups. */
typedef struct {
    Column materials;
    Names exact_names, loose_names; /* each with an index into the materials */
    Names redefinitions;            /* likewise, for a name that an earlier group has */
    Buffer text;
} MtlLibrary;

void mtl_start(MtlLibrary *library);
void mtl_free(MtlLibrary *library);

/* Adds a file's materials. False if the reader has failed. */
bool mtl_read(MtlLibrary *library, Source *source, uint32_t group);

/* By its exact name, or else in any letter case and without a trailing comment. Of several, the
 * first in the group counts, or else the first of all. NULL if unknown. */
const MtlMaterial *mtl_find(const MtlLibrary *library, Span name, uint32_t group);

#endif
