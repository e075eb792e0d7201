#include "term/quantize.h"

#include "base/memory.h"

/* Colours are counted in bins of six bits a channel; sixel itself has 101 levels. */
enum { BITS = 6, LEVELS = 1 << BITS, BIN_COUNT = LEVELS * LEVELS * LEVELS, CHANNELS = 3 };

typedef struct {
    uint32_t *of_bin; /* first the number of pixels, in the end the palette's index */
    uint32_t *bins;   /* those that are not empty, each box's in one run */
    size_t bin_count;
} Histogram;

typedef struct {
    size_t first, end; /* in the histogram's `bins` */
    int channel;       /* along which it is spread most */
    double mean;       /* of that channel */
    double spread;     /* the sum of squared deviations there */
} ColorBox;

static uint32_t bin_of(Rgba color)
{
    return (uint32_t)(color.r >> (8 - BITS) | color.g >> (8 - BITS) << BITS |
                      color.b >> (8 - BITS) << 2 * BITS);
}

static uint32_t level_of(uint32_t bin, int channel)
{
    return bin >> BITS * channel & (LEVELS - 1);
}

static void count_colors(Histogram *histogram, const Image *image)
{
    for (size_t i = 0; i < image->width * image->height; i++) {
        if (image->pixels[i].a != 0) {
            const uint32_t bin = bin_of(image->pixels[i]);
            if (histogram->of_bin[bin]++ == 0) {
                histogram->bins[histogram->bin_count++] = bin;
            }
        }
    }
}

static ColorBox measure_box(const Histogram *histogram, size_t first, size_t end)
{
    ColorBox box = {.first = first, .end = end};
    for (int channel = 0; channel < CHANNELS && end - first > 1; channel++) {
        uint64_t pixels = 0;
        uint64_t sum = 0;
        uint64_t squares = 0;
        for (size_t i = first; i < end; i++) {
            const uint64_t weight = histogram->of_bin[histogram->bins[i]];
            const uint64_t level = level_of(histogram->bins[i], channel);
            pixels += weight;
            sum += weight * level;
            squares += weight * level * level;
        }
        const double mean = (double)sum / (double)pixels;
        const double spread = (double)squares - mean * (double)sum;
        if (spread > box.spread) {
            box = (ColorBox){first, end, channel, mean, spread};
        }
    }
    return box;
}

/* Moves the bins below the box's mean to its front, and returns where the others start. */
static size_t partition(const Histogram *histogram, const ColorBox *box)
{
    size_t middle = box->first;
    for (size_t i = box->first; i < box->end; i++) {
        const uint32_t bin = histogram->bins[i];
        if (level_of(bin, box->channel) < box->mean) {
            histogram->bins[i] = histogram->bins[middle];
            histogram->bins[middle++] = bin;
        }
    }
    return middle;
}

/* Cuts the most spread box in two, again and again, and numbers each bin by its box. */
static void assign_indices(const Histogram *histogram, size_t colors)
{
    ColorBox boxes[MOST_QUANTIZED_COLORS] = {measure_box(histogram, 0, histogram->bin_count)};
    size_t count = 1;
    while (count < colors) {
        ColorBox *widest = boxes;
        for (size_t i = 1; i < count; i++) {
            widest = boxes[i].spread > widest->spread ? &boxes[i] : widest;
        }
        if (widest->spread <= 0) {
            break;
        }
        const size_t middle = partition(histogram, widest);
        boxes[count++] = measure_box(histogram, middle, widest->end);
        *widest = measure_box(histogram, widest->first, middle);
    }
    for (uint32_t index = 0; index < count; index++) {
        for (size_t i = boxes[index].first; i < boxes[index].end; i++) {
            histogram->of_bin[histogram->bins[i]] = index;
        }
    }
}

/* Each entry of the palette becomes the mean of its pixels. */
static void map_pixels(IndexedImage *indexed, const Image *image, const uint32_t *index_of_bin)
{
    struct {
        uint64_t r, g, b, count;
    } sums[MOST_QUANTIZED_COLORS] = {0};
    uint8_t *indices = indexed->indices;
    for (size_t i = 0, count = image->width * image->height; i < count; i++) {
        const Rgba pixel = image->pixels[i];
        const uint32_t index = pixel.a == 0 ? INDEX_CLEAR : index_of_bin[bin_of(pixel)];
        indices[i] = (uint8_t)index;
        if (index != INDEX_CLEAR) {
            sums[index].r += pixel.r;
            sums[index].g += pixel.g;
            sums[index].b += pixel.b;
            sums[index].count++;
        }
    }
    for (size_t i = 0; i < MOST_QUANTIZED_COLORS; i++) {
        const double scale = sums[i].count > 0 ? 1 / (255 * (double)sums[i].count) : 0;
        indexed->palette[i] =
            (Rgba){color_byte((double)sums[i].r * scale), color_byte((double)sums[i].g * scale),
                   color_byte((double)sums[i].b * scale), 255};
    }
}

bool quantize(IndexedImage *indexed, const Image *image, size_t colors)
{
    uint8_t *indices =
        memory_reserve(indexed->indices, &indexed->capacity, image->width * image->height, 1);
    if (indices == NULL) {
        return false;
    }
    indexed->indices = indices;
    indexed->width = image->width;
    indexed->height = image->height;
    Histogram histogram = {.of_bin = memory_zeroed(BIN_COUNT, sizeof(uint32_t)),
                           .bins = memory_array(BIN_COUNT, sizeof(uint32_t))};
    const bool enough = histogram.of_bin != NULL && histogram.bins != NULL;
    if (enough) {
        count_colors(&histogram, image);
        assign_indices(&histogram, colors);
        map_pixels(indexed, image, histogram.of_bin);
    }
    free(histogram.of_bin);
    free(histogram.bins);
    return enough;
}

void indexed_image_free(IndexedImage *indexed)
{
    free(indexed->indices);
    *indexed = (IndexedImage){0};
}
