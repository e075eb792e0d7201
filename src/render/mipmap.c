#include "render/mipmap.h"

#include "base/memory.h"
#include "base/range.h"
#include "mesh/float3.h"

/* Level 1 is three quarters of a mipmap's memory, so a texture larger than this goes without it. */
#define MOST_TEXELS_FOR_ALL_LEVELS ((size_t)4096 * 4096)

enum { TEXELS_TO_A_TASK = 16384 };

typedef struct {
    const Image *from;
    Image *to;
    const Srgb *srgb;
    size_t rows_to_a_task;
} Shrink;

/* The texels of the larger level that one of the smaller covers. Sizes need not be even. */
static Range covered_by(size_t index, size_t larger, size_t smaller)
{
    if (larger == 2 * smaller) {
        return (Range){2 * index, 2 * index + 2};
    }
    return range_part(larger, index, smaller);
}

static Rgba mean_of(const Image *image, Range columns, Range rows, const Srgb *srgb)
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
    const Range own = range_chunk(to->height, task, shrink->rows_to_a_task);
    for (size_t y = own.first; y < own.end; y++) {
        const Range rows = covered_by(y, from->height, to->height);
        for (size_t x = 0; x < to->width; x++) {
            image_row(to, y)[x] =
                mean_of(from, covered_by(x, from->width, to->width), rows, shrink->srgb);
        }
    }
}

bool mipmap_create(Mipmap *mipmap, const Image *texture, const Srgb *srgb, Pool *pool)
{
    size_t last = 0;
    while (size_max(texture->width, texture->height) >> last > 1) {
        last++;
    }
    const size_t count = last + 2;
    *mipmap = (Mipmap){.levels = memory_zeroed(count, sizeof(Image)),
                       .size = {(float)texture->width, (float)texture->height, (float)last}};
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
