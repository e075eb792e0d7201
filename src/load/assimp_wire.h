/* What the child that runs Assimp tells its parent: a stream of records, each a WireHeader and
 * `size` bytes. Both ends are one program, so structs travel as they are. The parent believes none
 * of it unchecked, since a library that has read a bad file may have scribbled anywhere. */
#ifndef TTYMESH_LOAD_ASSIMP_WIRE_H
#define TTYMESH_LOAD_ASSIMP_WIRE_H

#include "load/builder.h"
#include "load/source.h"

typedef enum {
    WIRE_UP = 1,       /* Vec3 */
    WIRE_IMAGE_FILE,   /* WireImage, and a file's name; images are numbered as they come */
    WIRE_IMAGE_BYTES,  /* WireImage, and the bytes of an image file */
    WIRE_IMAGE_TEXELS, /* WireImage, and an Rgba for each texel */
    WIRE_MATERIAL,     /* Material, whose `texture` is the number of an image */
    WIRE_PART,         /* WirePart: the vertices and faces that follow belong to it */
    WIRE_VERTICES,     /* some WireVertex */
    WIRE_FACES,        /* for each face a uint32_t count, and as many vertices of the part */
    WIRE_WARNING,      /* the cause, as text */
    WIRE_FAILURE,      /* likewise */
    WIRE_END,
} WireKind;

typedef struct {
    uint64_t kind, size;
} WireHeader;

typedef struct {
    uint32_t width;       /* of WIRE_IMAGE_TEXELS */
    uint32_t least_alpha; /* a texel with less is a hole, and the others are opaque */
} WireImage;

enum { WIRE_HAS_NORMALS = 1, WIRE_HAS_TEXCOORDS = 2, WIRE_HAS_COLORS = 4 };

typedef struct {
    uint32_t material, flags;
} WirePart;

typedef struct {
    Vec3 position;
    Float3 normal;
    Rgba color;
    TexCoord texcoord;
} WireVertex;

/* Fills the builder from the records. True after WIRE_END; false, without failing the reader, if
 * they stop short of it. */
bool wire_receive(Source *source, Builder *builder);

#endif
