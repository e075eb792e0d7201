#include "app/snapshot.h"

#include "app/lettering.h"
#include "app/medium.h"
#include "app/picture.h"
#include "app/png.h"
#include "base/scalar.h"

#include <string.h>

/* Anti-aliasing takes 3x3 samples a pixel, or fewer where that would pass this many in all. */
enum { MOST_SAMPLES = 36000000, FINEST = 3 };

/* `fineness` is the samples across one pixel. */
static Scene pixel_canvas(const Viewer *viewer, size_t width, size_t height, size_t fineness)
{
    /* Letters and lines grow with a large image, as they would on a finer screen. */
    const double pixel = (double)fineness * fmax(1, (double)size_min(width, height) / 800);
    return (Scene){.width = width * fineness,
                   .height = height * fineness,
                   .cell = {8 * pixel, 16 * pixel},
                   .pen = {pixel, pixel},
                   .sample_aspect = 1,
                   .background =
                       medium_choose(&viewer->appearance, &viewer->screen).fit.background};
}

/* The mean of a pixel's samples over the background, in encoded sRGB, as cells takes it. */
static Rgba resolve_pixel(const Image *samples, size_t x, size_t y, size_t fineness, Rgba back)
{
    unsigned sums[3] = {0};
    for (size_t dy = 0; dy < fineness; dy++) {
        const Rgba *row = image_row(samples, y * fineness + dy) + x * fineness;
        for (size_t dx = 0; dx < fineness; dx++) {
            const Rgba sample = row[dx];
            const unsigned bare = 255U - sample.a;
            sums[0] += (unsigned)(sample.r * sample.a) + back.r * bare;
            sums[1] += (unsigned)(sample.g * sample.a) + back.g * bare;
            sums[2] += (unsigned)(sample.b * sample.a) + back.b * bare;
        }
    }
    const unsigned whole = (unsigned)(255 * fineness * fineness);
    return (Rgba){(uint8_t)((sums[0] + whole / 2) / whole),
                  (uint8_t)((sums[1] + whole / 2) / whole),
                  (uint8_t)((sums[2] + whole / 2) / whole), 255};
}

bool snapshot_png(const Viewer *viewer, size_t width, size_t height, Buffer *out, Error *error)
{
    size_t fineness = FINEST;
    while (fineness > 1 && width * height * fineness * fineness > MOST_SAMPLES) {
        fineness--;
    }
    const Scene canvas = pixel_canvas(viewer, width, height, fineness);
    Picture picture = {0};
    Image image = {0};
    bool done = picture_draw(&picture, viewer, &canvas) == RENDER_DONE &&
                image_resize(&image, width, height);
    if (done) {
        lettering_draw(&picture.labels, &picture.frame, &canvas);
        for (size_t y = 0; y < height; y++) {
            for (size_t x = 0; x < width; x++) {
                image_row(&image, y)[x] =
                    resolve_pixel(&picture.frame.image, x, y, fineness, canvas.background);
            }
        }
    }
    picture_free(&picture);
    done = done ? png_encode(&image, out, error) : error_no_memory(error);
    image_free(&image);
    return done;
}

/* A negative scale means little-endian, and the bottom row comes first. */
static void encode_pfm(const ZBuffer *zbuffer, Buffer *out)
{
    buffer_printf(out, "Pf\n%zu %zu\n-1.0\n", zbuffer->width, zbuffer->height);
    for (size_t y = zbuffer->height; y-- > 0;) {
        for (size_t x = 0; x < zbuffer->width; x++) {
            /* 1 means that nothing is drawn, so nothing may round up to it. */
            const ZSample sample = zbuffer->samples[y * zbuffer->width + x];
            const float most = sample == ZSAMPLE_EMPTY ? 1 : nextafterf(1, 0);
            const float depth = fminf((float)zsample_depth(sample), most);
            uint32_t bits = 0;
            memcpy(&bits, &depth, sizeof bits);
            const uint8_t bytes[] = {(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                                     (uint8_t)(bits >> 24)};
            buffer_add(out, bytes, sizeof bytes);
        }
    }
}

bool snapshot_pfm(const Viewer *viewer, size_t width, size_t height, Buffer *out, Error *error)
{
    const Scene canvas = pixel_canvas(viewer, width, height, 1);
    Picture picture = {0};
    const bool drawn = picture_draw(&picture, viewer, &canvas) == RENDER_DONE;
    if (drawn) {
        encode_pfm(&picture.frame.zbuffer, out);
    }
    picture_free(&picture);
    return drawn || error_no_memory(error);
}
