/* On a slow link frames keep to their budget, text stays exact, and the picture becomes exact. */
#include "term/display.h"
#include "base/memory.h"
#include "cells/glyph.h"
#include "cells/palette.h"
#include "support/ball.h"
#include "support/replay.h"
#include "support/suite.h"
#include "term/draft.h"

#include <math.h>
#include <string.h>

enum { GLYPH_MODES = GLYPHS_SEXTANT + 1, DEPTHS = COLORS_TRUE + 1, MODES = GLYPH_MODES * DEPTHS };

/* A display, and a terminal that answers at once. */
typedef struct {
    Capabilities capabilities;
    Display *display;
    VTerm *vterm;
    Buffer out; /* the last piece */
    double now;
} Rig;

static Rig rig;

static void set_up(double bandwidth)
{
    setenv("TERM", "xterm-256color", 1);
    rig = (Rig){.capabilities = {.ansi = true, .synchronized = true}};
    terminfo_load(&rig.capabilities.terminfo);
    rig.display = display_create(&rig.capabilities, (LinkHints){.bandwidth = bandwidth});
    rig.vterm = replay_open(BALL_COLUMNS, BALL_ROWS);
}

static void tear_down(void)
{
    display_destroy(rig.display);
    vterm_free(rig.vterm);
    buffer_free(&rig.out);
}

static bool piece_has(const char *text)
{
    return memmem(rig.out.bytes, rig.out.length, text, strlen(text)) != NULL;
}

/* Shows a grid, or sharpens for NULL. Returns the size of the piece. */
static size_t send(const Grid *grid)
{
    buffer_clear(&rig.out);
    rig.now = fmax(rig.now, display_ready_at(rig.display));
    if (grid != NULL) {
        display_show(rig.display, &(Screenful){.grid = grid}, rig.now, &rig.out);
    } else {
        display_sharpen(rig.display, rig.now, &rig.out);
    }
    ck_assert(!rig.out.failed);
    vterm_input_write(rig.vterm, rig.out.bytes, rig.out.length);
    display_answer(rig.display, rig.now);
    return rig.out.length;
}

static size_t wrong_cells(const Grid *grid, uint32_t with_attributes)
{
    size_t count = 0;
    for (size_t i = 0; i < grid->columns * grid->rows; i++) {
        count += (grid->cells[i].attributes & with_attributes) == with_attributes &&
                 !replay_shows(rig.vterm, i % grid->columns, i / grid->columns, grid->cells[i]);
    }
    return count;
}

static bool color_is_within(CellColor color, ColorDepth depth)
{
    const bool indexed = (color & CELL_COLOR_KIND) == CELL_COLOR_INDEXED;
    return color == CELL_COLOR_DEFAULT || depth == COLORS_TRUE ||
           (indexed && depth == COLORS_256) ||
           (indexed && depth == COLORS_16 && (uint8_t)color < 16);
}

static void assert_within_mode(const FitSettings *settings)
{
    for (size_t i = 0; i < (size_t)BALL_COLUMNS * (BALL_ROWS - 1); i++) {
        const Cell cell = replay_cell(rig.vterm, i % BALL_COLUMNS, i / BALL_COLUMNS);
        const bool ascii = cell.glyph <= '~' && cell.background == CELL_COLOR_DEFAULT;
        if (!color_is_within(cell.foreground, settings->colors) ||
            !color_is_within(cell.background, settings->colors) ||
            (settings->glyphs == GLYPHS_ASCII && !ascii)) {
            ck_abort_msg("cell %zu is beyond the mode", i);
        }
    }
}

/* A piece has a fifteenth of a second. */
static size_t budget_at(double kilobits)
{
    return (size_t)(kilobits * 125 / 15);
}

START_TEST(drafts_keep_their_budget_and_converge)
{
    const FitSettings settings = {.glyphs = (Glyphs)(_i / DEPTHS),
                                  .colors = (ColorDepth)(_i % DEPTHS)};
    const double kilobits = 32;
    set_up(kilobits);
    Grid grid = {0};
    for (int step = 0; step < 3; step++) {
        grid_free(&grid);
        grid = ball_grid(&settings, step);
        ck_assert_uint_le(send(&grid), DRAFT_STRETCH * budget_at(kilobits));
        ck_assert_uint_eq(wrong_cells(&grid, CELL_TEXT), 0);
        assert_within_mode(&settings);
    }
    ck_assert(settings.colors != COLORS_TRUE || wrong_cells(&grid, 0) > 0);
    for (int pieces = 0; !display_is_sharp(rig.display); pieces++) {
        ck_assert_int_lt(pieces, 100);
        ck_assert_uint_le(send(NULL), DRAFT_STRETCH * budget_at(kilobits));
    }
    ck_assert_uint_eq(wrong_cells(&grid, 0), 0);
    grid_free(&grid);
}
END_TEST

static const FitSettings FINEST = {.glyphs = GLYPHS_BLOCKS, .colors = COLORS_TRUE};

static double red_at(Cell cell, double x, double y)
{
    const bool ink = glyph_covers(cell.glyph, x, y) != ((cell.attributes & CELL_REVERSE) != 0);
    return palette_resolve(ink ? cell.foreground : cell.background, (Rgba){0}).r;
}

static double squared_error(const Grid *grid)
{
    double sum = 0;
    for (size_t i = 0; i < grid->columns * grid->rows; i++) {
        const Cell shown = replay_cell(rig.vterm, i % grid->columns, i / grid->columns);
        for (int sample = 0; sample < 16; sample++) {
            const double x = fmod(sample, 4) / 4 + 0.125;
            const double y = floor(sample / 4.0) / 4 + 0.125;
            sum += pow(red_at(shown, x, y) - red_at(grid->cells[i], x, y), 2);
        }
    }
    return sum;
}

/* Spent on exact cells, a share of the bytes would remove only that share of the error. */
START_TEST(a_sixth_of_the_bytes_removes_nine_tenths_of_the_error)
{
    Grid grid = ball_grid(&FINEST, 0);
    set_up(0);
    const double of_nothing = squared_error(&grid);
    const size_t exact = send(&grid);
    tear_down();
    set_up((double)exact / 6 / DRAFT_STRETCH / (double)budget_at(1000) * 1000);
    ck_assert_uint_le(send(&grid), exact / 6);
    ck_assert_double_lt(squared_error(&grid), of_nothing / 10);
    grid_free(&grid);
}
END_TEST

START_TEST(a_panel_comes_and_goes_whole_however_slow_the_link)
{
    set_up(10);
    Grid plain = ball_grid(&FINEST, 0);
    Grid covered = ball_grid(&FINEST, 0);
    const Region panel = {4, 2, 40, 10};
    grid_fill(&covered, panel, (Cell){'#', CELL_COLOR_RGB | 0x123456, 0, CELL_TEXT | CELL_BOLD});
    send(&covered);
    ck_assert_uint_eq(wrong_cells(&covered, CELL_TEXT), 0);
    send(&plain);
    for (size_t i = 0; i < (size_t)BALL_COLUMNS * BALL_ROWS; i++) {
        ck_assert_uint_ne(replay_cell(rig.vterm, i % BALL_COLUMNS, i / BALL_COLUMNS).glyph, '#');
    }
    grid_free(&plain);
    grid_free(&covered);
}
END_TEST

START_TEST(a_local_frame_is_exact_synchronised_and_ends_in_a_question)
{
    static const char START[] = "\033[?2026h";
    static const char END[] = "\033[?2026l\033[5n";
    set_up(0);
    for (int step = 0; step < 3; step++) {
        Grid grid = ball_grid(&FINEST, step);
        if (step == 2) {
            display_forget(rig.display);
        }
        const size_t length = send(&grid);
        ck_assert_uint_eq(wrong_cells(&grid, 0), 0);
        ck_assert(display_is_sharp(rig.display));
        ck_assert_mem_eq(rig.out.bytes, START, strlen(START));
        ck_assert_mem_eq(rig.out.bytes + length - strlen(END), END, strlen(END));
        ck_assert(piece_has("\033[2J") == (step != 1));
        grid_free(&grid);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("display");
    TCase *tests = suite_case(suite, "display");
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, drafts_keep_their_budget_and_converge, 0, MODES);
    tcase_add_test(tests, a_sixth_of_the_bytes_removes_nine_tenths_of_the_error);
    tcase_add_test(tests, a_panel_comes_and_goes_whole_however_slow_the_link);
    tcase_add_test(tests, a_local_frame_is_exact_synchronised_and_ends_in_a_question);
    return suite;
}
