#include "term/canvas.h"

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

static Crop crop_of(const Canvas *canvas, Region region)
{
    const CellSize cell = canvas->cell;
    return (Crop){region.column * cell.width, region.row * cell.height, region.columns * cell.width,
                  region.rows * cell.height};
}

bool canvas_covers(const Canvas *canvas, size_t column, size_t row)
{
    const Crop crop = crop_of(canvas, (Region){column, row, 1, 1});
    unsigned alpha = 0;
    for (size_t y = crop.y; y < crop.y + crop.height && alpha == 0; y++) {
        const Rgba *pixels = image_row(&canvas->image, y) + crop.x;
        for (size_t x = 0; x < crop.width; x++) {
            alpha |= pixels[x].a;
        }
    }
    return alpha != 0;
}

static uint8_t mix_level(uint8_t below, uint8_t above, uint8_t alpha)
{
    return (uint8_t)((below * (255 - alpha) + above * alpha + 127) / 255);
}

/* Makes opaque, on the background, each pixel whose alpha is `least_alpha` or more. */
static void flatten(const Image *image, Crop crop, Rgba background, uint8_t least_alpha)
{
    for (size_t y = crop.y; y < crop.y + crop.height; y++) {
        Rgba *row = image_row(image, y) + crop.x;
        for (size_t x = 0; x < crop.width; x++) {
            const Rgba pixel = row[x];
            if (pixel.a != 255 && pixel.a >= least_alpha) {
                row[x] = (Rgba){mix_level(background.r, pixel.r, pixel.a),
                                mix_level(background.g, pixel.g, pixel.a),
                                mix_level(background.b, pixel.b, pixel.a), 255};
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
static void finish_cell(const Canvas *canvas, const Pixels *pixels, const Grid *over, Region cell)
{
    const Crop crop = crop_of(canvas, cell);
    const bool hidden = over != NULL && cell.column < over->columns && cell.row < over->rows &&
                        !cell_shows_pixels(&grid_row(over, cell.row)[cell.column]);
    if (hidden) {
        erase(&canvas->image, crop);
    } else if (pixels->paint_background) {
        flatten(&canvas->image, crop, pixels->background, 0);
    } else if (canvas->protocol == PIXELS_SIXEL && canvas_covers(canvas, cell.column, cell.row)) {
        flatten(&canvas->image, crop, pixels->background, canvas->settings.printed ? 1 : 0);
    }
}

static size_t pixels_to_a_cell(size_t pixels, size_t cells)
{
    return cells == 0 ? 1 : size_max(1, (pixels + cells / 2) / cells);
}

bool canvas_prepare(Canvas *canvas, const Pixels *pixels, const Grid *over, CanvasSettings settings)
{
    const Image *source = pixels->image;
    const bool empty = source->width == 0 || source->height == 0 || pixels->columns == 0;
    canvas->protocol = pixels->protocol;
    canvas->columns = pixels->columns;
    canvas->rows = empty ? 0 : size_min(pixels->rows, settings.rows);
    canvas->cell = (CellSize){pixels_to_a_cell(source->width, pixels->columns),
                              pixels_to_a_cell(source->height, pixels->rows)};
    if (settings.on_screen.width == 0 || settings.on_screen.height == 0) {
        settings.on_screen = canvas->cell;
    }
    canvas->settings = settings;
    canvas->has_indices = false;
    if (!image_resize(&canvas->image, canvas->columns * canvas->cell.width,
                      canvas->rows * canvas->cell.height)) {
        return false;
    }
    scale_image(&canvas->image, source, pixels->rows * canvas->cell.height);
    for (size_t row = 0; row < canvas->rows; row++) {
        for (size_t column = 0; column < canvas->columns; column++) {
            finish_cell(canvas, pixels, over, (Region){column, row, 1, 1});
        }
    }
    return true;
}

bool canvas_resample(Canvas *canvas, const Canvas *source, CellSize cell)
{
    *canvas = (Canvas){.protocol = source->protocol,
                       .settings = source->settings,
                       .columns = source->columns,
                       .rows = source->rows,
                       .cell = cell,
                       .image = canvas->image,
                       .indexed = canvas->indexed};
    if (!image_resize(&canvas->image, canvas->columns * cell.width, canvas->rows * cell.height)) {
        return false;
    }
    scale_image(&canvas->image, &source->image, canvas->image.height);
    return true;
}

void canvas_free(Canvas *canvas)
{
    image_free(&canvas->image);
    indexed_image_free(&canvas->indexed);
    *canvas = (Canvas){0};
}

bool canvas_equal(const Canvas *a, const Canvas *b)
{
    return a->protocol == b->protocol && a->columns == b->columns && a->rows == b->rows &&
           memcmp(&a->cell, &b->cell, sizeof a->cell) == 0 &&
           memcmp(&a->settings.on_screen, &b->settings.on_screen, sizeof a->cell) == 0 &&
           a->settings.sixel_colors == b->settings.sixel_colors &&
           memcmp(a->image.pixels, b->image.pixels,
                  a->image.width * a->image.height * sizeof(Rgba)) == 0;
}

bool canvas_next_tile(const Canvas *canvas, Region region, Region *tile)
{
    const bool sixel = canvas->protocol == PIXELS_SIXEL;
    const size_t side = sixel ? SIXEL_LARGEST_SIDE : KITTY_LARGEST_SIDE;
    const CellSize cell = sixel ? canvas->settings.on_screen : canvas->cell;
    const size_t right = region.column + region.columns;
    const size_t bottom = size_min(region.row + region.rows, canvas->rows);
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

static void encode_sixel(Canvas *canvas, Region tile, Buffer *out)
{
    const CanvasSettings *settings = &canvas->settings;
    const size_t colors = settings->sixel_colors == 0
                              ? MOST_QUANTIZED_COLORS
                              : size_min(settings->sixel_colors, MOST_QUANTIZED_COLORS);
    if (!canvas->has_indices && !quantize(&canvas->indexed, &canvas->image, colors)) {
        out->failed = true;
        return;
    }
    canvas->has_indices = true;
    Crop crop = crop_of(canvas, tile);
    size_t height = tile.rows * settings->on_screen.height;
    if (settings->printed && tile.row + tile.rows == canvas->rows && height > SIXEL_BAND) {
        /* Some terminals count the whole of the last band, which would reach below the box. */
        crop.height = crop.height * (height - height % SIXEL_BAND) / height;
        height -= height % SIXEL_BAND;
    }
    sixel_encode(&canvas->indexed, crop, tile.columns * settings->on_screen.width, height, out);
}

void canvas_encode(Canvas *canvas, Region tile, size_t layer, Buffer *out)
{
    if (canvas->protocol == PIXELS_SIXEL) {
        encode_sixel(canvas, tile, out);
    } else {
        kitty_encode(&canvas->image, crop_of(canvas, tile),
                     (KittyPlace){tile.columns, tile.rows, layer}, out);
    }
}
