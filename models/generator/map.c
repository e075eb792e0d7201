/* The globe's map: fractal noise on the sphere, tinted by height as in an atlas. */
#include "globe.h"
#include "samples.h"

#include "base/memory.h"

#include <png.h>
#include <stdint.h>

enum { WIDTH = 1024, HEIGHT = 512, OCTAVES = 6 };
enum { SEED = 7 };

/* The tint of all that lies below a height. Sea level is 0. */
static const struct {
    double below;
    uint32_t color;
} TINTS[] = {
    {-0.40, 0x1B4B8F}, {-0.26, 0x1F58A0}, {-0.14, 0x2569B3}, {-0.06, 0x3384C7}, {0.00, 0x55B0DA},
    {0.02, 0xE6DAA6},  {0.09, 0x4F9E52},  {0.16, 0x72B05A},  {0.23, 0xA3C068},  {0.30, 0xD1C578},
    {0.37, 0xC9A263},  {0.44, 0xAB7F55},  {0.51, 0xB8A596},
};
static const uint32_t SNOW = 0xE4EDF4;
static const uint32_t SEA_ICE = 0xBFDAEC;

/* A random number from -1 to 1 for each point of the integer lattice. */
static double lattice_value(int x, int y, int z)
{
    uint32_t bits = SEED + (uint32_t)(x + 1021 * (y + 1031 * z));
    for (int round = 0; round < 3; round++) {
        bits = (bits ^ bits >> 15) * 0x9E3779B1U;
    }
    return bits * 0x1p-31 - 1;
}

static double ease(double t)
{
    return t * t * (3 - 2 * t);
}

/* Value noise: the lattice's numbers, smoothly interpolated. */
static double noise(Vec3 point)
{
    const Vec3 cell = {floor(point.x), floor(point.y), floor(point.z)};
    const Vec3 t = {ease(point.x - cell.x), ease(point.y - cell.y), ease(point.z - cell.z)};
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
        const int x = corner & 1;
        const int y = corner >> 1 & 1;
        const int z = corner >> 2;
        sum += (x ? t.x : 1 - t.x) * (y ? t.y : 1 - t.y) * (z ? t.z : 1 - t.z) *
               lattice_value((int)cell.x + x, (int)cell.y + y, (int)cell.z + z);
    }
    return sum;
}

static double height_at(Vec3 point)
{
    double height = -0.08;
    double amplitude = 0.6;
    point = vec3_scale(point, 1.9);
    for (int octave = 0; octave < OCTAVES; octave++) {
        height += amplitude * noise(point);
        amplitude *= 0.56;
        /* Twice as fine, and turned, so that the lattices do not line up. */
        point =
            (Vec3){1.6 * point.y + 1.2 * point.x + 5, 2 * point.z, 1.6 * point.x - 1.2 * point.y};
    }
    return height;
}

static uint32_t tint_at(Vec3 point)
{
    const double height = height_at(point);
    if (fabs(point.y) + 0.12 * height > 0.92) {
        return height < 0 ? SEA_ICE : SNOW;
    }
    for (size_t i = 0; i < COUNT_OF(TINTS); i++) {
        if (height < TINTS[i].below) {
            return TINTS[i].color;
        }
    }
    return SNOW;
}

bool write_map(Error *error)
{
    uint8_t *pixels = memory_array((size_t)WIDTH * HEIGHT, 3);
    if (pixels == NULL) {
        return error_no_memory(error);
    }
    uint8_t *next = pixels;
    for (int row = 0; row < HEIGHT; row++) {
        for (int column = 0; column < WIDTH; column++) {
            const uint32_t tint =
                tint_at(globe_point((column + 0.5) / WIDTH, 1 - (row + 0.5) / HEIGHT));
            *next++ = (uint8_t)(tint >> 16);
            *next++ = (uint8_t)(tint >> 8);
            *next++ = (uint8_t)tint;
        }
    }
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = WIDTH, .height = HEIGHT, .format = PNG_FORMAT_RGB};
    const bool written = png_image_write_to_file(&image, MAP_FILE, false, pixels, 0, NULL);
    free(pixels);
    return written || error_set(error, MAP_FILE ": %s", image.message);
}
