/* What the child that runs Assimp tells its parent: a stream of records, each a RelayHeader and
 * `size` bytes. Both ends are one program, so structs travel as they are. The parent believes none
 * of it unchecked, since a library that has read a bad file may have scribbled anywhere. */
#ifndef TTYMESH_LOAD_ASSIMP_RELAY_H
#define TTYMESH_LOAD_ASSIMP_RELAY_H

#include "load/builder.h"
#include "load/source.h"

typedef enum {
    RELAY_UP = 1,       /* Vec3 */
    RELAY_IMAGE_FILE,   /* RelayImage, and a file's name; images are numbered as they come */
    RELAY_IMAGE_BYTES,  /* RelayImage, and the bytes of an image file */
    RELAY_IMAGE_TEXELS, /* RelayImage, and an Rgba for each texel */
    RELAY_MATERIAL,     /* Material, whose `texture` is the number of an image */
    RELAY_PART,         /* RelayPart: the vertices and faces that follow belong to it */
    RELAY_VERTICES,     /* some RelayVertex */
    RELAY_FACES,        /* for each face a uint32_t count, and as many vertices of the part */
    RELAY_WARNING,      /* the cause, as text */
    RELAY_FAILURE,      /* likewise */
    RELAY_END,
} RelayKind;

typedef struct {
    uint64_t kind, size;
} RelayHeader;

typedef struct {
    uint32_t width;       /* of RELAY_IMAGE_TEXELS */
    uint32_t least_alpha; /* a texel with less is a hole, and the others are opaque */
} RelayImage;

enum { RELAY_HAS_NORMALS = 1, RELAY_HAS_TEXCOORDS = 2, RELAY_HAS_COLORS = 4 };

typedef struct {
    uint32_t material, flags;
} RelayPart;

typedef struct {
    Vec3 position;
    Float3 normal;
    Rgba color;
    TexCoord texcoord;
} RelayVertex;

/* Fills the builder from the records. True after RELAY_END; false, without failing the reader, if
 * they stop short of it. */
bool relay_receive(Source *source, Builder *builder);

#endif
