/* Loops that read memory and loops that compute take turns: the latter become vector code. */
#include "render/filter.h"

#include "base/scalar.h"
#include "mesh/float3.h"
#include "render/twin.h"

#include <string.h>

/* Into the range from 0 to 1, whatever the number. */
static float wrap(float coordinate)
{
    const float bounded = fabsf(coordinate) < 0x1p24F ? coordinate : 0;
    const float rest = bounded - (float)(int32_t)bounded;
    return rest + (float)(rest < 0);
}

Rgba filter_nearest(const Image *image, TexCoord at)
{
    const size_t x = size_min((size_t)(wrap(at.u) * (float)image->width), image->width - 1);
    const size_t y = size_min((size_t)(wrap(at.v) * (float)image->height), image->height - 1);
    return image_row(image, image->height - 1 - y)[x];
}

/* Where each lane looks. */
typedef struct {
    float right[BATCH_SIZE], down[BATCH_SIZE]; /* from the top left, as fractions */
    int32_t level[BATCH_SIZE];
    float blend[BATCH_SIZE]; /* the share of the next level */
} Lookups;

/* A float's bits, read as an integer, are its logarithm to within 0.09. */
static float rough_log2(float value)
{
    int32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (float)bits * 0x1p-23F - 127;
}

/* The level of detail is log2 of the texels from one sample to the next. */
static void find_lookups(const Mapping *restrict mapping, const Fragments *restrict batch,
                         Lookups *restrict lookups)
{
    Vectors sizes; /* width, height and last level */
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        vectors_set(&sizes, i, mapping->mipmap[i]->size);
    }
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 u = vectors_get(&mapping->u, i);
        const Float3 v = vectors_get(&mapping->v, i);
        const Float3 here = vectors_get(&batch->weights, i);
        const Float3 right = vectors_get(&batch->change_right, i);
        const Float3 down = vectors_get(&batch->change_down, i);
        const Float3 a = {float3_dot(u, right) * sizes.x[i], float3_dot(v, right) * sizes.y[i], 0};
        const Float3 b = {float3_dot(u, down) * sizes.x[i], float3_dot(v, down) * sizes.y[i], 0};
        const float square = float_max(float3_dot(a, a), float3_dot(b, b));
        const float detail = float_min(float_max(rough_log2(square) / 2, 0), sizes.z[i]);
        lookups->right[i] = wrap(float3_dot(u, here));
        lookups->down[i] = 1 - wrap(float3_dot(v, here));
        lookups->level[i] = (int32_t)detail;
        lookups->blend[i] = detail - (float)lookups->level[i];
    }
}

/* The two texels whose centres a coordinate lies between. */
typedef struct {
    uint32_t before, after;
    float share; /* of `after` */
} Between;

static inline Between between(float fraction, int32_t size)
{
    const float position = fraction * (float)size + 0.5F;
    const int32_t after = (int32_t)position;
    return (Between){(uint32_t)(after > 0 && after <= size ? after : size) - 1,
                     (uint32_t)(after < size ? after : 0), position - (float)after};
}

/* Of texels, each times its weight. */
typedef struct {
    Vectors color;
    float weight[BATCH_SIZE];
} Sums;

static void add_texels(Sums *restrict sums, const Rgba *const *pixels, const uint32_t *places,
                       const float *restrict weights)
{
    Rgba texels[BATCH_SIZE];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        texels[i] = pixels[i][places[i]];
    }
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Channels texel = channels_of(&texels[i]);
        const float weight = weights[i] * float_min((float)texel.alpha, 1);
        vectors_set(&sums->color, i,
                    float3_add(vectors_get(&sums->color, i), float3_scale(texel.color, weight)));
        sums->weight[i] += weight;
    }
}

/* From the level of each lookup, or else from the next. */
static void add_bilinear(Sums *sums, const Mapping *mapping, const Lookups *lookups, bool next)
{
    const Rgba *pixels[BATCH_SIZE];
    int32_t widths[BATCH_SIZE];
    int32_t heights[BATCH_SIZE];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Image *level = &mapping->mipmap[i]->levels[lookups->level[i] + next];
        pixels[i] = level->pixels;
        widths[i] = (int32_t)level->width;
        heights[i] = (int32_t)level->height;
    }
    uint32_t places[4][BATCH_SIZE];
    float weights[4][BATCH_SIZE];
    const float whole = next ? 0 : 1;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Between x = between(lookups->right[i], widths[i]);
        const Between y = between(lookups->down[i], heights[i]);
        const float share = fabsf(whole - lookups->blend[i]);
        places[0][i] = y.before * (uint32_t)widths[i] + x.before;
        places[1][i] = y.before * (uint32_t)widths[i] + x.after;
        places[2][i] = y.after * (uint32_t)widths[i] + x.before;
        places[3][i] = y.after * (uint32_t)widths[i] + x.after;
        weights[0][i] = share * (1 - y.share) * (1 - x.share);
        weights[1][i] = share * (1 - y.share) * x.share;
        weights[2][i] = share * y.share * (1 - x.share);
        weights[3][i] = share * y.share * x.share;
    }
    for (size_t corner = 0; corner < 4; corner++) {
        add_texels(sums, pixels, places[corner], weights[corner]);
    }
}

static void filter(const Mapping *mapping, const Fragments *batch, Rgba *colors)
{
    Lookups lookups;
    Sums sums = {0};
    find_lookups(mapping, batch, &lookups);
    add_bilinear(&sums, mapping, &lookups, false);
    add_bilinear(&sums, mapping, &lookups, true);
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        channels_store(&colors[i],
                       float3_scale(vectors_get(&sums.color, i), 1 / (sums.weight[i] + FLT_MIN)));
    }
}

AVX2_TWIN static void filter_avx2(const Mapping *mapping, const Fragments *batch, Rgba *colors)
{
    filter(mapping, batch, colors);
}

void filter_trilinear(const Mapping *mapping, const Fragments *batch, Rgba colors[BATCH_SIZE])
{
    (batch->has_avx2 ? filter_avx2 : filter)(mapping, batch, colors);
}
