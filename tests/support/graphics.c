#include "support/graphics.h"

#include "base/memory.h"
#include "base/scalar.h"

#include <check.h>
#include <string.h>
#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

/* ck_assert reports each success to the runner, which is too slow for each pixel. */
#define REQUIRE(condition) ((condition) ? (void)0 : ck_abort_msg("%s", #condition))

enum { SIXEL_REGISTERS = 256, SIXEL_LARGEST = 1000, KITTY_CHUNK = 4096 };

static Image clear_image(size_t width, size_t height)
{
    Rgba *pixels = memory_zeroed(width * height, sizeof *pixels);
    ck_assert_ptr_nonnull(pixels);
    return (Image){width, height, pixels, width * height};
}

static int erase_sixel(VTermRect cells, void *context)
{
    const Image *sixel = &((Graphics *)context)->sixel;
    for (int y = cells.start_row * GRAPHICS_CELL_HEIGHT; y < cells.end_row * GRAPHICS_CELL_HEIGHT;
         y++) {
        memset(image_row(sixel, (size_t)y) + (size_t)cells.start_col * GRAPHICS_CELL_WIDTH, 0,
               (size_t)(cells.end_col - cells.start_col) * GRAPHICS_CELL_WIDTH * sizeof(Rgba));
    }
    return 1;
}

Graphics *graphics_open(size_t columns, size_t rows)
{
    static const VTermScreenCallbacks CALLBACKS = {.damage = erase_sixel};
    Graphics *graphics = memory_zeroed(1, sizeof *graphics);
    ck_assert_ptr_nonnull(graphics);
    graphics->vterm = replay_open(columns, rows);
    graphics->sixel = clear_image(columns * GRAPHICS_CELL_WIDTH, rows * GRAPHICS_CELL_HEIGHT);
    vterm_screen_set_callbacks(vterm_obtain_screen(graphics->vterm), &CALLBACKS, graphics);
    return graphics;
}

void graphics_close(Graphics *graphics)
{
    for (size_t i = 0; i < graphics->layer_count; i++) {
        image_free(&graphics->layers[i].image);
    }
    image_free(&graphics->sixel);
    vterm_free(graphics->vterm);
    free(graphics);
}

/* The pixel at the cursor, with room for an image of some size from there. */
static Rgba *corner_in(const Graphics *graphics, const Image *image, size_t width, size_t height)
{
    VTermPos cursor;
    vterm_state_get_cursorpos(vterm_obtain_state(graphics->vterm), &cursor);
    const size_t x = (size_t)cursor.col * GRAPHICS_CELL_WIDTH;
    const size_t y = (size_t)cursor.row * GRAPHICS_CELL_HEIGHT;
    ck_assert_uint_le(x + width, image->width);
    ck_assert_uint_le(y + height, image->height);
    return image_row(image, y) + x;
}

/* Steps over the character before the number too. */
static size_t next_number(char **at)
{
    return strtoul(*at + 1, at, 10);
}

static uint8_t next_percentage(char **at)
{
    const size_t percent = next_number(at);
    REQUIRE(percent <= 100);
    return (uint8_t)((percent * 255 + 50) / 100);
}

typedef struct {
    Rgba *corner;
    size_t stride, width, height;
    size_t x, top;
    Rgba color;
} Plotter;

static void plot(Plotter *plotter, char sixel, size_t count)
{
    REQUIRE(sixel >= '?' && sixel <= '~' && plotter->x + count <= plotter->width);
    for (size_t row = 0; row < 6; row++) {
        for (size_t i = 0; i < count && ((sixel - '?') >> row & 1) != 0; i++) {
            REQUIRE(plotter->top + row < plotter->height && plotter->color.a != 0);
            plotter->corner[(plotter->top + row) * plotter->stride + plotter->x + i] =
                plotter->color;
        }
    }
    plotter->x += count;
}

/* Returns what follows the image. */
static char *play_sixel(Graphics *graphics, char *at)
{
    static const char START[] = "\033P0;1q\"1;1"; /* transparent, with square pixels */
    ck_assert_mem_eq(at, START, strlen(START));
    at += strlen(START);
    Plotter plotter = {.stride = graphics->sixel.width};
    plotter.width = next_number(&at);
    plotter.height = next_number(&at);
    ck_assert_uint_le(size_max(plotter.width, plotter.height), SIXEL_LARGEST);
    plotter.corner =
        corner_in(graphics, &graphics->sixel, plotter.width, 6 * divide_up(plotter.height, 6));
    Rgba registers[SIXEL_REGISTERS] = {0};
    while (*at != '\033') {
        if (*at == '#') {
            const size_t number = next_number(&at);
            REQUIRE(number < SIXEL_REGISTERS);
            if (*at == ';') {
                REQUIRE(next_number(&at) == 2);
                registers[number].r = next_percentage(&at);
                registers[number].g = next_percentage(&at);
                registers[number].b = next_percentage(&at);
                registers[number].a = 255;
            }
            plotter.color = registers[number];
            graphics->most_sixel_colors = size_max(graphics->most_sixel_colors, number + 1);
        } else if (*at == '$' || *at == '-') {
            plotter.x = 0;
            plotter.top += *at++ == '-' ? 6 : 0;
        } else {
            const size_t count = *at == '!' ? next_number(&at) : 1;
            plot(&plotter, *at++, count);
        }
    }
    ck_assert(at[1] == '\\');
    return at + 2;
}

/* A command's values by the letter of their key; a letter stands for itself. */
typedef struct {
    long of[128];
} Keys;

static char *read_keys(char *at, Keys *keys)
{
    REQUIRE(strncmp(at, "\033_G", 3) == 0);
    for (at += 2; *at == 'G' || *at == ',';) {
        const int key = at[1] & 127;
        REQUIRE(at[2] == '=');
        at += 3;
        keys->of[key] = *at >= 'A' ? *at++ : strtol(at, &at, 10);
    }
    return at;
}

static char *read_base64(char *at, Buffer *payload)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = strcspn(at, "\033");
    REQUIRE(length <= KITTY_CHUNK && length % 4 == 0);
    for (unsigned i = 0, bits = 0, count = 0; i < length && at[i] != '='; i++) {
        bits = bits << 6 | (unsigned)(strchr(DIGITS, at[i]) - DIGITS);
        count += 6;
        if (count >= 8) {
            count -= 8;
            buffer_add(payload, &(uint8_t){(uint8_t)(bits >> count)}, 1);
        }
    }
    return at + length;
}

static Image unpack(const Keys *keys, const Buffer *payload)
{
    ck_assert_int_eq(keys->of['f'], 32);
    const Image image = clear_image((size_t)keys->of['s'], (size_t)keys->of['v']);
    const size_t size = image.width * image.height * sizeof(Rgba);
#ifdef HAVE_ZLIB
    if (keys->of['o'] == 'z') {
        uLongf length = size;
        ck_assert_int_eq(uncompress((Bytef *)image.pixels, &length, (const Bytef *)payload->bytes,
                                    payload->length),
                         Z_OK);
        ck_assert_uint_eq(length, size);
        return image;
    }
#endif
    REQUIRE(payload->bytes != NULL && payload->length == size);
    memcpy(image.pixels, payload->bytes, size);
    return image;
}

/* Made if need be. */
static Layer *layer_at(Graphics *graphics, long z)
{
    Layer *layer = graphics->layers;
    while (layer < graphics->layers + graphics->layer_count && layer->z != z) {
        layer++;
    }
    if (layer == graphics->layers + graphics->layer_count) {
        REQUIRE(graphics->layer_count++ < GRAPHICS_MOST_LAYERS);
        *layer = (Layer){z, clear_image(graphics->sixel.width, graphics->sixel.height)};
    }
    return layer;
}

static void place(const Graphics *graphics, const Layer *layer, const Keys *keys,
                  const Image *image)
{
    const size_t width = (size_t)keys->of['c'] * GRAPHICS_CELL_WIDTH;
    const size_t height = (size_t)keys->of['r'] * GRAPHICS_CELL_HEIGHT;
    Rgba *corner = corner_in(graphics, &layer->image, width, height);
    for (size_t y = 0; y < height; y++) {
        const Rgba *row = image_row(image, y * image->height / height);
        for (size_t x = 0; x < width; x++) {
            corner[y * layer->image.width + x] = row[x * image->width / width];
        }
    }
}

static char *play_kitty(Graphics *graphics, char *at)
{
    Keys keys = {0};
    Buffer payload = {0};
    do {
        keys.of['m'] = 0;
        at = read_keys(at, &keys);
        at = *at == ';' ? read_base64(at + 1, &payload) : at;
        REQUIRE(strncmp(at, "\033\\", 2) == 0);
        at += 2;
    } while (keys.of['m'] == 1);
    ck_assert_int_eq(keys.of['q'], 2);
    Layer *layer = layer_at(graphics, keys.of['z']);
    if (keys.of['a'] == 'T') {
        Image image = unpack(&keys, &payload);
        place(graphics, layer, &keys, &image);
        image_free(&image);
    } else {
        ck_assert(keys.of['a'] == 'd' && keys.of['d'] == 'Z');
        image_free(&layer->image);
        *layer = graphics->layers[--graphics->layer_count];
    }
    buffer_free(&payload);
    return at;
}

void graphics_play(Graphics *graphics, const Buffer *bytes)
{
    ck_assert(!bytes->failed);
    char *text = memory_string(bytes->bytes, bytes->length);
    ck_assert_ptr_nonnull(text);
    for (char *at = text; *at != '\0';) {
        if (at[0] == '\033' && at[1] == 'P') {
            at = play_sixel(graphics, at);
        } else if (at[0] == '\033' && at[1] == '_') {
            at = play_kitty(graphics, at);
        } else {
            at += vterm_input_write(graphics->vterm, at, 1 + strcspn(at + 1, "\033"));
        }
    }
    free(text);
}
