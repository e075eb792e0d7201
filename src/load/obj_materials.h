/* An OBJ's materials. Names are only noted while the file is read, and looked up at its end: so the
 * order of mtllib and usemtl does not matter, and only the textures in use are loaded. But files
 * that were joined may use one name differently, so the last mtllib before a usemtl is searched
 * first. */
#ifndef TTYMESH_LOAD_OBJ_MATERIALS_H
#define TTYMESH_LOAD_OBJ_MATERIALS_H

#include "load/builder.h"

/* Distinct names, numbered in the order of their first mention. */
typedef struct {
    Names numbers;
    Column mentions;
    Buffer text;
} Mentions;

typedef struct {
    Builder *builder;
    Mentions libraries, materials;
    uint32_t last_library;
} ObjMaterials;

void obj_materials_start(ObjMaterials *materials, Builder *builder);
void obj_materials_free(ObjMaterials *materials);

/* These take the rest of the statement, and return false if the reader has failed. */
bool obj_materials_add_library(ObjMaterials *materials, Span names, size_t line);
bool obj_materials_use(ObjMaterials *materials, Span name, size_t line);

/* Reads the libraries, and gives the builder one material for each name in use. */
bool obj_materials_resolve(const ObjMaterials *materials);

#endif
