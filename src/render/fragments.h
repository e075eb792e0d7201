/* Visible samples on their way through the stages of shading: surface, colour, light, tint.
 *
 * A batch keeps one array to a quantity, and the arithmetic runs over all BATCH_SIZE lanes without
 * a branch, so that the compiler makes vector code of plain loops. Lanes past `count` hold stale
 * numbers whose results nobody reads. */
#ifndef TTYMESH_RENDER_FRAGMENTS_H
#define TTYMESH_RENDER_FRAGMENTS_H

#include "base/color.h"
#include "mesh/mesh.h"

#include <string.h>

enum { BATCH_SIZE = 64 };

typedef enum { PRIMITIVE_TRIANGLE, PRIMITIVE_LINE, PRIMITIVE_POINT, PRIMITIVE_KINDS } PrimitiveKind;

typedef struct {
    float x[BATCH_SIZE], y[BATCH_SIZE], z[BATCH_SIZE];
} Vectors;

typedef struct {
    bool has_avx2; /* each stage may use its wider twin */
    PrimitiveKind kind;
    size_t count;

    uint32_t item[BATCH_SIZE]; /* which of the mesh's triangles, lines or points */
    int32_t column[BATCH_SIZE], row[BATCH_SIZE];
    float distance[BATCH_SIZE]; /* pseudodepth, from 0 to 1 over the depths in view */
    float contour[BATCH_SIZE];  /* from 0 to 1, where the sample lies just behind another part */

    Vectors weights;                   /* of the corners, correct in perspective */
    Vectors change_right, change_down; /* of the weights, to the next sample; only with textures */
    Vectors normal;                    /* in eye space, of unit length, on the viewer's side */
    float facing[BATCH_SIZE];          /* positive where a triangle shows its front */

    Rgba color[BATCH_SIZE]; /* the surface's own */
    Rgba shown[BATCH_SIZE]; /* what goes into the picture */
} Fragments;

static inline Float3 vectors_get(const Vectors *vectors, size_t lane)
{
    return (Float3){vectors->x[lane], vectors->y[lane], vectors->z[lane]};
}

static inline void vectors_set(Vectors *vectors, size_t lane, Float3 v)
{
    vectors->x[lane] = v.x;
    vectors->y[lane] = v.y;
    vectors->z[lane] = v.z;
}

/* A colour's bytes as numbers from 0 to 255. Vector code is far quicker at shifting whole words
 * than at picking out bytes, hence the detour. */
typedef struct {
    Float3 color;
    int32_t alpha;
} Channels;

/* Where the byte with this index lies in a word. */
#define CHANNEL_SHIFT(index)                                                                       \
    (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 24 - 8 * (index) : 8 * (index))

static inline int32_t channel_in(uint32_t word, int index)
{
    return (int32_t)(word >> CHANNEL_SHIFT(index) & 255);
}

static inline Channels channels_of(const Rgba *color)
{
    uint32_t word = 0;
    memcpy(&word, color, sizeof word);
    return (Channels){
        {(float)channel_in(word, 0), (float)channel_in(word, 1), (float)channel_in(word, 2)},
        channel_in(word, 3)};
}

static inline uint32_t channel_out(float value, int index)
{
    return (uint32_t)(int32_t)(value + 0.5F) << CHANNEL_SHIFT(index);
}

/* Rounds, and makes it opaque. */
static inline void channels_store(Rgba *color, Float3 channels)
{
    const uint32_t word = channel_out(channels.x, 0) | channel_out(channels.y, 1) |
                          channel_out(channels.z, 2) | channel_out(255, 3);
    memcpy(color, &word, sizeof word);
}

#endif
