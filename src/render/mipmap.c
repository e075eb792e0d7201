#include "render/mipmap.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/float3.h"

#include <string.h>

/* Level 1 is three quarters of a mipmap's memory, so a texture larger than this goes without it. */
#define MOST_TEXELS_FOR_ALL_LEVELS ((size_t)4096 * 4096)

enum { TEXELS_TO_A_TASK = 16384 };

typedef struct {
    const Image *from;
    Image *to;
    const Srgb *srgb;
    size_t rows_to_a_task;
} Shrink;

typedef struct {
    size_t first, end;
} Span;

/* The texels of the larger level that one of the smaller covers. Sizes need not be even. */
static Span span_of(size_t index, size_t larger, size_t smaller)
{
    if (larger == 2 * smaller) {
        return (Span){2 * index, 2 * index + 2};
    }
    return (Span){(size_t)((uint64_t)index * larger / smaller),
                  (size_t)((uint64_t)(index + 1) * larger / smaller)};
}

static Rgba mean_of(const Image *image, Span columns, Span rows, const Srgb *srgb)
{
    Float3 sum = {0};
    float count = 0;
    for (size_t y = rows.first; y < rows.end; y++) {
        for (size_t x = columns.first; x < columns.end; x++) {
            const Rgba texel = image_row(image, y)[x];
            if (texel.a != 0) {
                sum = float3_add(sum, (Float3){srgb->to_linear[texel.r], srgb->to_linear[texel.g],
                                               srgb->to_linear[texel.b]});
                count++;
            }
        }
    }
    if (count == 0) {
        return (Rgba){0};
    }
    const Float3 mean = float3_scale(sum, 1 / count);
    return (Rgba){srgb->to_byte[srgb_step(mean.x)], srgb->to_byte[srgb_step(mean.y)],
                  srgb->to_byte[srgb_step(mean.z)], 255};
}

static void shrink_rows(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Shrink *shrink = context;
    const Image *from = shrink->from;
    const Image *to = shrink->to;
    const size_t first = task * shrink->rows_to_a_task;
    for (size_t y = first; y < size_min(first + shrink->rows_to_a_task, to->height); y++) {
        const Span rows = span_of(y, from->height, to->height);
        for (size_t x = 0; x < to->width; x++) {
            image_row(to, y)[x] =
                mean_of(from, span_of(x, from->width, to->width), rows, shrink->srgb);
        }
    }
}

bool mipmap_create(Mipmap *mipmap, const Image *texture, const Srgb *srgb, Pool *pool)
{
    size_t count = 1;
    while (size_max(texture->width, texture->height) >> count != 0) {
        count++;
    }
    *mipmap = (Mipmap){.levels = memory_zeroed(count, sizeof(Image))};
    if (mipmap->levels == NULL) {
        return false;
    }
    mipmap->level_count = count;
    mipmap->levels[0] = *texture;
    for (size_t level = 1; level < count; level++) {
        Image *image = &mipmap->levels[level];
        if (level == 1 && texture->width * texture->height > MOST_TEXELS_FOR_ALL_LEVELS) {
            *image = *texture;
            continue;
        }
        if (!image_resize(image, size_max(texture->width >> level, 1),
                          size_max(texture->height >> level, 1))) {
            mipmap_free(mipmap);
            return false;
        }
        Shrink shrink = {image - 1, image, srgb, divide_up(TEXELS_TO_A_TASK, image->width)};
        pool_run(pool, divide_up(image->height, shrink.rows_to_a_task), shrink_rows, &shrink);
    }
    return true;
}

void mipmap_free(Mipmap *mipmap)
{
    for (size_t level = 1; level < mipmap->level_count; level++) {
        if (mipmap->levels[level].pixels != mipmap->levels[0].pixels) {
            image_free(&mipmap->levels[level]);
        }
    }
    free(mipmap->levels);
    *mipmap = (Mipmap){0};
}

/* Textures repeat. From 0 to 1, whatever the number. */
static float wrap(float coordinate)
{
    const float bounded = float_min(float_max(coordinate, -0x1p24F), 0x1p24F);
    const float rest = bounded - (float)(int32_t)bounded;
    return rest < 0 ? rest + 1 : rest;
}

Rgba mipmap_nearest(const Image *image, TexCoord at)
{
    const size_t x = size_min((size_t)(wrap(at.u) * (float)image->width), image->width - 1);
    const size_t y = size_min((size_t)(wrap(at.v) * (float)image->height), image->height - 1);
    return image_row(image, image->height - 1 - y)[x];
}

/* The two texels whose centres a coordinate lies between. */
typedef struct {
    size_t before, after;
    uint32_t share; /* of `after`, in 256ths */
} Between;

static inline Between between(float fraction, size_t size)
{
    const int64_t position = (int64_t)(fraction * (float)(int64_t)(size * 256)) + 128;
    const size_t after = size_min((size_t)position >> 8, size);
    return (Between){(after > 0 ? after : size) - 1, after < size ? after : 0,
                     (uint32_t)position & 255};
}

/* Sums of texels, each times its weight. Two channels share a word, to halve the work. */
typedef struct {
    uint64_t red_blue, green_weight;
} TexelSum;

static inline void add_texel(TexelSum *sum, Rgba texel, uint64_t weight)
{
    const uint64_t counted = texel.a != 0 ? weight : 0;
    sum->red_blue += (texel.r | (uint64_t)texel.b << 32) * counted;
    sum->green_weight += (texel.g | (uint64_t)1 << 32) * counted;
}

/* `share` is in 256ths, and so all the weights add up to 2^24. */
static inline void add_bilinear(TexelSum *sum, const Image *image, TexCoord at, uint64_t share)
{
    const Between x = between(at.u, image->width);
    const Between y = between(at.v, image->height);
    const Rgba *upper = image_row(image, y.before);
    const Rgba *lower = image_row(image, y.after);
    const uint64_t upper_share = share * (256 - y.share);
    const uint64_t lower_share = share * y.share;
    add_texel(sum, upper[x.before], upper_share * (256 - x.share));
    add_texel(sum, upper[x.after], upper_share * x.share);
    add_texel(sum, lower[x.before], lower_share * (256 - x.share));
    add_texel(sum, lower[x.after], lower_share * x.share);
}

/* In 256ths: log2 of the texels from one sample to the next. A float's bits, read as an integer,
 * are its logarithm to within 0.09. */
static size_t level_of_detail(const Mipmap *mipmap, TexCoord at, TexCoord right, TexCoord below)
{
    const float width = (float)(int64_t)mipmap->levels[0].width;
    const float height = (float)(int64_t)mipmap->levels[0].height;
    const Float3 across = {(right.u - at.u) * width, (right.v - at.v) * height, 0};
    const Float3 down = {(below.u - at.u) * width, (below.v - at.v) * height, 0};
    const float square =
        float_max(float_max(float3_dot(across, across), float3_dot(down, down)), 1);
    uint32_t bits = 0;
    memcpy(&bits, &square, sizeof bits);
    const uint32_t bits_of_one = 127U << 23;
    return size_min((bits - bits_of_one) >> 16, (mipmap->level_count - 1) * 256);
}

Rgba mipmap_filter(const Mipmap *mipmap, TexCoord at, TexCoord right, TexCoord below)
{
    const size_t detail = level_of_detail(mipmap, at, right, below);
    const Image *level = &mipmap->levels[detail / 256];
    const TexCoord from_top = {wrap(at.u), 1 - wrap(at.v)};
    TexelSum sum = {0};
    add_bilinear(&sum, level, from_top, 256 - detail % 256);
    if (detail % 256 != 0) {
        add_bilinear(&sum, level + 1, from_top, detail % 256);
    }
    const float share = 1 / float_max((float)(uint32_t)(sum.green_weight >> 32), 1);
    return (Rgba){(uint8_t)((float)(uint32_t)sum.red_blue * share + 0.5F),
                  (uint8_t)((float)(uint32_t)sum.green_weight * share + 0.5F),
                  (uint8_t)((float)(uint32_t)(sum.red_blue >> 32) * share + 0.5F), 255};
}
