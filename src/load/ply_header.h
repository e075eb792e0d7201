/* What a PLY header declares: a list of elements, each a table whose columns are its properties. */
#ifndef TTYMESH_LOAD_PLY_HEADER_H
#define TTYMESH_LOAD_PLY_HEADER_H

#include "load/bytes.h"
#include "load/column.h"
#include "load/source.h"

enum { PLY_NAME_SIZE = 32, PLY_MOST_PROPERTIES = 4096 };

typedef enum {
    PLY_NO_TYPE,
    PLY_INT8,
    PLY_UINT8,
    PLY_INT16,
    PLY_UINT16,
    PLY_INT32,
    PLY_UINT32,
    PLY_INT64,
    PLY_UINT64,
    PLY_FLOAT16,
    PLY_FLOAT32,
    PLY_FLOAT64,
} PlyType;

/* What a property means to us, under any of its names. Those that belong together are in a row. */
typedef enum {
    PLY_UNUSED,
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NORMAL_X,
    PLY_NORMAL_Y,
    PLY_NORMAL_Z,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_SPLAT_RED, /* the constant terms of a Gaussian splat's spherical harmonics */
    PLY_SPLAT_GREEN,
    PLY_SPLAT_BLUE,
    PLY_PACKED_COLOR, /* 0xAARRGGBB, from the Point Cloud Library */
    PLY_U,
    PLY_V,
    PLY_VERTEX_1,
    PLY_VERTEX_2,
    PLY_VERTEX_3,
    PLY_MATERIAL,
    PLY_TEXTURE,
    PLY_INDEX_LIST,
    PLY_TEXCOORD_LIST,
    PLY_ROLES,
} PlyRole;

typedef enum { PLY_OTHERS, PLY_VERTICES, PLY_FACES, PLY_STRIPS, PLY_EDGES, PLY_MATERIALS } PlyKind;

typedef struct {
    PlyType type;
    PlyType length_type; /* PLY_NO_TYPE unless it is a list */
    PlyRole role;
} PlyProperty;

typedef struct {
    char name[PLY_NAME_SIZE];
    PlyKind kind;
    uint64_t count; /* as promised */
    size_t first_property, property_count;
    uint8_t types[PLY_ROLES]; /* the PlyType declared for each role that it has */
} PlyElement;

typedef struct {
    char *name;
    size_t line;
} PlyTextureFile;

typedef struct {
    bool is_text;
    ByteOrder order;
    Column elements, properties, texture_files;
    size_t line_count;
} PlyHeader;

/* Leaves the source at the first row. Free the header whether or not this succeeds. */
bool ply_header_read(Reader *reader, Source *source, PlyHeader *header);
void ply_header_free(PlyHeader *header);

static inline bool ply_has(const PlyElement *element, PlyRole role)
{
    return element->types[role] != PLY_NO_TYPE;
}

/* Whether it has this role and the two that follow. */
static inline bool ply_has_three(const PlyElement *element, PlyRole role)
{
    return ply_has(element, role) && ply_has(element, role + 1) && ply_has(element, role + 2);
}

#endif
