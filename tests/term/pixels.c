/* Sixel and kitty images decode back to the picture, printed and in the viewer. */
#include "base/memory.h"
#include "base/scalar.h"
#include "support/ball.h"
#include "support/graphics.h"
#include "support/suite.h"
#include "term/display.h"
#include "term/print.h"

#include <math.h>
#include <string.h>

enum { WIDTH = GRAPHICS_CELL_WIDTH, HEIGHT = GRAPHICS_CELL_HEIGHT, PICTURE_ROWS = BALL_ROWS - 1 };

static const Rgba BACKGROUND = {255, 255, 255, 255};

/* What is to be shown, and the terminal that shows it. */
static struct {
    Image image;
    Grid grid;
    Pixels pixels;
    Graphics *terminal;
    Capabilities capabilities;
    Display *display;
    Buffer out;
    double now;
} rig;

static void set_up(PixelProtocol protocol, size_t columns)
{
    setenv("TERM", "xterm-256color", 1);
    memset(&rig, 0, sizeof rig);
    rig.pixels = (Pixels){protocol, &rig.image, columns, PICTURE_ROWS, BACKGROUND, false};
    rig.terminal = graphics_open(columns, BALL_ROWS);
    rig.capabilities = (Capabilities){.ansi = true,
                                      .blocks = true,
                                      .colors = COLORS_TRUE,
                                      .cell_width = WIDTH,
                                      .cell_height = HEIGHT};
    terminfo_load(&rig.capabilities.terminfo);
    ck_assert(grid_resize(&rig.grid, columns, BALL_ROWS));
    ck_assert(image_resize(&rig.image, columns * WIDTH, (size_t)PICTURE_ROWS * HEIGHT));
}

static void tear_down(void)
{
    display_destroy(rig.display);
    graphics_close(rig.terminal);
    image_free(&rig.image);
    grid_free(&rig.grid);
    buffer_free(&rig.out);
}

static void draw_ball(double step)
{
    for (size_t y = 0; y < rig.image.height; y++) {
        for (size_t x = 0; x < rig.image.width; x++) {
            image_row(&rig.image, y)[x] =
                pattern_ball(&step, (double)x / WIDTH, (double)y / HEIGHT);
        }
    }
}

static void write_text(size_t column, size_t row, const char *text)
{
    grid_write(&rig.grid, (Region){column, row, SIZE_MAX, 1}, (Cell){.attributes = CELL_TEXT},
               text);
}

static Rgba on_background(Rgba pixel)
{
    const double alpha = pixel.a / 255.0;
    return OPAQUE(color_byte(mix(BACKGROUND.r, pixel.r, alpha) / 255),
                  color_byte(mix(BACKGROUND.g, pixel.g, alpha) / 255),
                  color_byte(mix(BACKGROUND.b, pixel.b, alpha) / 255));
}

/* The root of the mean squared error. Under text there must be nothing, and the text is exact. */
static double picture_error(void)
{
    const bool kitty = rig.pixels.protocol == PIXELS_KITTY;
    ck_assert_uint_eq(rig.terminal->layer_count, kitty);
    const Image *shown = kitty ? &rig.terminal->layers[0].image : &rig.terminal->sixel;
    double sum = 0;
    for (size_t y = 0; y < rig.image.height; y++) {
        for (size_t x = 0; x < rig.image.width; x++) {
            const bool text = grid_row(&rig.grid, y / HEIGHT)[x / WIDTH].attributes != 0;
            const Rgba p = on_background(image_row(shown, y)[x]);
            const Rgba q = text ? BACKGROUND : on_background(image_row(&rig.image, y)[x]);
            sum += pow(p.r - q.r, 2) + pow(p.g - q.g, 2) + pow(p.b - q.b, 2);
        }
    }
    return sqrt(sum / (3.0 * (double)(rig.image.width * rig.image.height)));
}

static void assert_text_is_shown(void)
{
    for (size_t i = 0; i < rig.grid.columns * rig.grid.rows; i++) {
        const Cell cell = rig.grid.cells[i];
        if (cell.attributes != 0) {
            ck_assert(replay_shows(rig.terminal->vterm, i % rig.grid.columns, i / rig.grid.columns,
                                   cell));
        }
    }
}

/* Kitty is lossless. Sixel has 255 colours, in steps of 2.55 levels. */
static void assert_picture_is_shown(void)
{
    ck_assert_double_le(picture_error(), rig.pixels.protocol == PIXELS_KITTY ? 0 : 2);
    assert_text_is_shown();
}

static PixelProtocol protocol_of(int number)
{
    return number % 2 == 0 ? PIXELS_SIXEL : PIXELS_KITTY;
}

/* The wide box needs two sixel images, and the ball lies across their seam. */
START_TEST(a_printed_image_decodes_to_the_picture)
{
    const bool wide = _i / 2 == 2;
    set_up(protocol_of(_i), wide ? 140 : BALL_COLUMNS);
    draw_ball(wide ? 45 : 0);
    if (_i / 2 == 1) {
        write_text(10, 7, "a label");
    }
    print_pixels(&rig.pixels, &rig.grid, &rig.out);
    graphics_play(rig.terminal, &rig.out);
    assert_picture_is_shown();
    ck_assert(_i != 0 || strncmp(rig.out.bytes, "\033P", 2) == 0);
    ck_assert(rig.out.bytes[rig.out.length - 1] == '\n');
}
END_TEST

static void open_display(double bandwidth)
{
    rig.display = display_create(&rig.capabilities, (LinkHints){.bandwidth = bandwidth});
}

/* Returns the size of the piece. */
static size_t send(bool new_frame)
{
    buffer_clear(&rig.out);
    rig.now = fmax(rig.now, display_ready_at(rig.display));
    if (new_frame) {
        display_show(rig.display, &(Screenful){.grid = &rig.grid, .pixels = rig.pixels}, rig.now,
                     &rig.out);
    } else {
        display_sharpen(rig.display, rig.now, &rig.out);
    }
    graphics_play(rig.terminal, &rig.out);
    display_answer(rig.display, rig.now);
    return rig.out.length;
}

static void assert_no_image(void)
{
    ck_assert_uint_eq(rig.terminal->layer_count, 0);
    unsigned alpha = 0;
    for (size_t i = 0; i < rig.terminal->sixel.width * rig.terminal->sixel.height; i++) {
        alpha |= rig.terminal->sixel.pixels[i].a;
    }
    ck_assert_uint_eq(alpha, 0);
}

START_TEST(frames_replace_each_other_under_the_text)
{
    set_up(protocol_of(_i), BALL_COLUMNS);
    rig.pixels.paint_background = _i >= 2;
    open_display(0);
    for (int step = 0; step < 3; step++) {
        ck_assert(grid_resize(&rig.grid, BALL_COLUMNS, BALL_ROWS));
        write_text(0, BALL_ROWS - 1, "status");
        write_text(12, 5, step == 1 ? "a panel with blanks" : "");
        draw_ball(2 * step);
        send(true);
        ck_assert(display_is_sharp(rig.display));
        assert_picture_is_shown();
    }
    write_text(0, BALL_ROWS - 1, "only the text changes");
    ck_assert_uint_lt(send(true), 50);
    assert_picture_is_shown();

    rig.pixels.protocol = PIXELS_NONE;
    send(true);
    assert_no_image();
}
END_TEST

/* At the lower rate cells stand in for the image, and at the higher a smaller image does. */
START_TEST(a_slow_link_gets_a_stand_in_and_then_strips)
{
    const double kilobits = _i < 2 ? 128 : 1400;
    const size_t budget = (size_t)(kilobits * 125 / 15);
    set_up(protocol_of(_i), BALL_COLUMNS);
    open_display(kilobits);
    write_text(0, BALL_ROWS - 1, "status");
    for (int step = 0; step < 2; step++) {
        draw_ball(3 * step);
        ck_assert_uint_le(send(true), 2 * budget + 1000); /* the cells come on top of an image */
        assert_text_is_shown();
        ck_assert(!display_is_sharp(rig.display));
        ck_assert(_i < 2 || picture_error() < 20);
        for (int pieces = 0; !display_is_sharp(rig.display); pieces++) {
            ck_assert_int_lt(pieces, 30);
            ck_assert_uint_le(send(false), size_max(2 * budget, 9000)); /* a row at least */
        }
        assert_picture_is_shown();
    }
}
END_TEST

START_TEST(the_smallest_screens_are_not_overrun)
{
    set_up(protocol_of(_i), BALL_COLUMNS);
    open_display(_i < 2 ? 0 : 1);
    rig.pixels.paint_background = true;
    draw_ball(0);
    for (size_t side = 1; side <= 3; side++) {
        ck_assert(grid_resize(&rig.grid, side, side));
        rig.pixels.columns = side;
        rig.pixels.rows = side;
        ck_assert(image_resize(&rig.image, side * WIDTH, side * HEIGHT));
        for (int pieces = 0; pieces == 0 || !display_is_sharp(rig.display); pieces++) {
            ck_assert_int_lt(pieces, 10);
            send(pieces == 0);
        }
    }
    const Image *shown = _i % 2 == 0 ? &rig.terminal->sixel : &rig.terminal->layers[0].image;
    ck_assert_uint_eq(shown->pixels[3 * WIDTH - 1].a, 255);
    ck_assert_uint_eq(shown->pixels[(size_t)3 * WIDTH].a, 0);
}
END_TEST

START_TEST(leaving_takes_kitty_images_down)
{
    set_up(PIXELS_KITTY, BALL_COLUMNS);
    open_display(0);
    draw_ball(0);
    send(true);
    buffer_clear(&rig.out);
    display_leave(rig.display, &rig.out);
    graphics_play(rig.terminal, &rig.out);
    assert_no_image();
    send(true);
    assert_picture_is_shown();
}
END_TEST

START_TEST(sixel_keeps_to_the_registers_and_off_the_last_row)
{
    set_up(PIXELS_SIXEL, BALL_COLUMNS);
    rig.capabilities.sixel_colors = 16;
    rig.pixels.rows = BALL_ROWS;
    rig.pixels.paint_background = true;
    open_display(0);
    draw_ball(0);
    send(true);
    ck_assert_uint_eq(rig.terminal->most_sixel_colors, 16);
    ck_assert_uint_eq(image_row(&rig.terminal->sixel, (size_t)PICTURE_ROWS * HEIGHT - 1)->a, 255);
    ck_assert_uint_eq(image_row(&rig.terminal->sixel, (size_t)PICTURE_ROWS * HEIGHT)->a, 0);
    ck_assert_uint_eq(replay_cell(rig.terminal->vterm, 0, PICTURE_ROWS).background,
                      CELL_COLOR_RGB | 0xFFFFFF);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("pixels");
    TCase *tests = suite_case(suite, "pixels");
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, a_printed_image_decodes_to_the_picture, 0, 6);
    tcase_add_loop_test(tests, frames_replace_each_other_under_the_text, 0, 4);
    tcase_add_loop_test(tests, a_slow_link_gets_a_stand_in_and_then_strips, 0, 4);
    tcase_add_loop_test(tests, the_smallest_screens_are_not_overrun, 0, 4);
    tcase_add_test(tests, leaving_takes_kitty_images_down);
    tcase_add_test(tests, sixel_keeps_to_the_registers_and_off_the_last_row);
    return suite;
}
