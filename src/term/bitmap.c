#include "term/bitmap.h"

#include "base/scalar.h"
#include "term/kitty.h"
#include "term/sixel.h"

#include <string.h>

enum { KITTY_LARGEST_SIDE = 8192 };

static Rgba mean_of(const Image *image, Crop crop)
{
    size_t r = 0;
    size_t g = 0;
    size_t b = 0;
    size_t a = 0;
    for (size_t y = crop.y; y < crop.y + crop.height; y++) {
        const Rgba *row = image_row(image, y) + crop.x;
        for (size_t x = 0; x < crop.width; x++) {
            r += (size_t)row[x].r * row[x].a;
            g += (size_t)row[x].g * row[x].a;
            b += (size_t)row[x].b * row[x].a;
            a += row[x].a;
        }
    }
    if (a == 0) {
        return (Rgba){0};
    }
    return (Rgba){(uint8_t)((r + a / 2) / a), (uint8_t)((g + a / 2) / a),
                  (uint8_t)((b + a / 2) / a), (uint8_t)divide_up(a, crop.width * crop.height)};
}

/* Fills `image` from `source`, stretched to the image's width and to `height`, of which the image
 * may hold only the top. Each pixel is the mean of those that it covers. */
static void scale_image(const Image *image, const Image *source, size_t height)
{
    if (image->width == source->width && height == source->height) {
        memcpy(image->pixels, source->pixels, image->width * image->height * sizeof(Rgba));
        return;
    }
    for (size_t y = 0; y < image->height; y++) {
        Crop crop = {.y = y * source->height / height};
        crop.height = size_max(1, (y + 1) * source->height / height - crop.y);
        for (size_t x = 0; x < image->width; x++) {
            const size_t end = (x + 1) * source->width / image->width;
            crop.width = size_max(1, end - crop.x);
            image_row(image, y)[x] = mean_of(source, crop);
            crop.x = end;
        }
    }
}

static Crop crop_of(const Bitmap *bitmap, Region region)
{
    const CellSize cell = bitmap->cell;
    return (Crop){region.column * cell.width, region.row * cell.height, region.columns * cell.width,
                  region.rows * cell.height};
}

bool bitmap_covers(const Bitmap *bitmap, size_t column, size_t row)
{
    const Crop crop = crop_of(bitmap, (Region){column, row, 1, 1});
    unsigned alpha = 0;
    for (size_t y = crop.y; y < crop.y + crop.height && alpha == 0; y++) {
        const Rgba *pixels = image_row(&bitmap->image, y) + crop.x;
        for (size_t x = 0; x < crop.width; x++) {
            alpha |= pixels[x].a;
        }
    }
    return alpha != 0;
}

/* Makes opaque, on the background, each pixel whose alpha is `least_alpha` or more. */
static void flatten(const Image *image, Crop crop, Rgba background, uint8_t least_alpha)
{
    for (size_t y = crop.y; y < crop.y + crop.height; y++) {
        Rgba *row = image_row(image, y) + crop.x;
        for (size_t x = 0; x < crop.width; x++) {
            const Rgba pixel = row[x];
            if (pixel.a != 255 && pixel.a >= least_alpha) {
                row[x] = (Rgba){color_blend(background.r, pixel.r, pixel.a),
                                color_blend(background.g, pixel.g, pixel.a),
                                color_blend(background.b, pixel.b, pixel.a), 255};
            }
        }
    }
}

static void erase(const Image *image, Crop crop)
{
    for (size_t y = crop.y; y < crop.y + crop.height; y++) {
        memset(image_row(image, y) + crop.x, 0, crop.width * sizeof(Rgba));
    }
}

/* Sixel has no alpha, and in the viewer it must cover the last picture in each cell it touches. */
static void finish_cell(const Bitmap *bitmap, const Pixels *pixels, const Grid *over, Region cell)
{
    const Crop crop = crop_of(bitmap, cell);
    const bool hidden = over != NULL && cell.column < over->columns && cell.row < over->rows &&
                        !cell_shows_pixels(&grid_row(over, cell.row)[cell.column]);
    if (hidden) {
        erase(&bitmap->image, crop);
    } else if (pixels->paint_background) {
        flatten(&bitmap->image, crop, pixels->background, 0);
    } else if (bitmap->protocol == PIXELS_SIXEL && bitmap_covers(bitmap, cell.column, cell.row)) {
        flatten(&bitmap->image, crop, pixels->background, bitmap->settings.printed ? 1 : 0);
    }
}

static size_t pixels_to_a_cell(size_t pixels, size_t cells)
{
    return cells == 0 ? 1 : size_max(1, (pixels + cells / 2) / cells);
}

bool bitmap_prepare(Bitmap *bitmap, const Pixels *pixels, const Grid *over, BitmapSettings settings)
{
    const Image *source = pixels->image;
    const bool empty = source->width == 0 || source->height == 0 || pixels->columns == 0;
    bitmap->protocol = pixels->protocol;
    bitmap->columns = pixels->columns;
    bitmap->rows = empty ? 0 : size_min(pixels->rows, settings.rows);
    bitmap->cell = (CellSize){pixels_to_a_cell(source->width, pixels->columns),
                              pixels_to_a_cell(source->height, pixels->rows)};
    if (settings.on_screen.width == 0 || settings.on_screen.height == 0) {
        settings.on_screen = bitmap->cell;
    }
    bitmap->settings = settings;
    bitmap->has_indices = false;
    if (!image_resize(&bitmap->image, bitmap->columns * bitmap->cell.width,
                      bitmap->rows * bitmap->cell.height)) {
        return false;
    }
    scale_image(&bitmap->image, source, pixels->rows * bitmap->cell.height);
    for (size_t row = 0; row < bitmap->rows; row++) {
        for (size_t column = 0; column < bitmap->columns; column++) {
            finish_cell(bitmap, pixels, over, (Region){column, row, 1, 1});
        }
    }
    return true;
}

bool bitmap_resample(Bitmap *bitmap, const Bitmap *source, CellSize cell)
{
    *bitmap = (Bitmap){.protocol = source->protocol,
                       .settings = source->settings,
                       .columns = source->columns,
                       .rows = source->rows,
                       .cell = cell,
                       .image = bitmap->image,
                       .indexed = bitmap->indexed};
    if (!image_resize(&bitmap->image, bitmap->columns * cell.width, bitmap->rows * cell.height)) {
        return false;
    }
    scale_image(&bitmap->image, &source->image, bitmap->image.height);
    return true;
}

void bitmap_free(Bitmap *bitmap)
{
    image_free(&bitmap->image);
    indexed_image_free(&bitmap->indexed);
    *bitmap = (Bitmap){0};
}

bool bitmap_equal(const Bitmap *a, const Bitmap *b)
{
    return a->protocol == b->protocol && a->columns == b->columns && a->rows == b->rows &&
           memcmp(&a->cell, &b->cell, sizeof a->cell) == 0 &&
           memcmp(&a->settings.on_screen, &b->settings.on_screen, sizeof a->cell) == 0 &&
           a->settings.sixel_colors == b->settings.sixel_colors &&
           memcmp(a->image.pixels, b->image.pixels,
                  a->image.width * a->image.height * sizeof(Rgba)) == 0;
}

bool bitmap_next_tile(const Bitmap *bitmap, Region region, Region *tile)
{
    const bool sixel = bitmap->protocol == PIXELS_SIXEL;
    const size_t side = sixel ? SIXEL_LARGEST_SIDE : KITTY_LARGEST_SIDE;
    const CellSize cell = sixel ? bitmap->settings.on_screen : bitmap->cell;
    const size_t right = region.column + region.columns;
    const size_t bottom = size_min(region.row + region.rows, bitmap->rows);
    if (tile->columns == 0) {
        *tile = region;
    } else if (tile->column + tile->columns < right) {
        tile->column += tile->columns;
    } else {
        tile->column = region.column;
        tile->row += tile->rows;
    }
    if (region.columns == 0 || tile->row >= bottom) {
        return false;
    }
    tile->columns = size_min(size_max(1, side / cell.width), right - tile->column);
    tile->rows = size_min(size_max(1, side / cell.height), bottom - tile->row);
    return true;
}

static void encode_sixel(Bitmap *bitmap, Region tile, Buffer *out)
{
    const BitmapSettings *settings = &bitmap->settings;
    const size_t colors = settings->sixel_colors == 0
                              ? MOST_QUANTIZED_COLORS
                              : size_min(settings->sixel_colors, MOST_QUANTIZED_COLORS);
    if (!bitmap->has_indices && !quantize(&bitmap->indexed, &bitmap->image, colors)) {
        out->failed = true;
        return;
    }
    bitmap->has_indices = true;
    Crop crop = crop_of(bitmap, tile);
    size_t height = tile.rows * settings->on_screen.height;
    if (settings->printed && tile.row + tile.rows == bitmap->rows && height > SIXEL_BAND) {
        /* Some terminals count the whole of the last band, which would reach below the box. */
        crop.height = crop.height * (height - height % SIXEL_BAND) / height;
        height -= height % SIXEL_BAND;
    }
    sixel_encode(&bitmap->indexed, crop, tile.columns * settings->on_screen.width, height, out);
}

void bitmap_encode(Bitmap *bitmap, Region tile, size_t layer, Buffer *out)
{
    if (bitmap->protocol == PIXELS_SIXEL) {
        encode_sixel(bitmap, tile, out);
    } else {
        kitty_encode(&bitmap->image, crop_of(bitmap, tile),
                     (KittyPlace){tile.columns, tile.rows, layer}, out);
    }
}
