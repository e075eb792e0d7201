/* What the writer and --print send, replayed through libvterm, is the cells intended. */
#include "term/writer.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/ball.h"
#include "support/random.h"
#include "support/replay.h"
#include "support/suite.h"
#include "term/print.h"

#include <locale.h>
#include <string.h>

enum { GLYPH_MODES = GLYPHS_SEXTANT + 1, DEPTHS = COLORS_TRUE + 1, MODES = GLYPH_MODES * DEPTHS };

static FitSettings mode(int number)
{
    return (FitSettings){.glyphs = (Glyphs)(number / DEPTHS),
                         .colors = (ColorDepth)(number % DEPTHS)};
}

static bool has(const Buffer *out, const char *text)
{
    return memmem(out->bytes, out->length, text, strlen(text)) != NULL;
}

static void play(VTerm *vterm, Buffer *out)
{
    ck_assert(!out->failed);
    vterm_input_write(vterm, out->bytes, out->length);
    buffer_clear(out);
}

static void assert_within_depth(const Buffer *out, ColorDepth colors)
{
    ck_assert(colors == COLORS_TRUE || (!has(out, "38;2;") && !has(out, "48;2;")));
    ck_assert(colors >= COLORS_256 || !has(out, "8;5;"));
}

static void assert_shows(VTerm *vterm, const Grid *grid, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!replay_shows(vterm, i % grid->columns, i / grid->columns, grid->cells[i])) {
            ck_abort_msg("column %zu of row %zu is wrong", i % grid->columns, i / grid->columns);
        }
    }
}

static size_t cell_count(const Grid *grid)
{
    return grid->columns * grid->rows;
}

START_TEST(every_mode_is_diffed_right)
{
    const FitSettings settings = mode(_i);
    VTerm *vterm = replay_open(BALL_COLUMNS, BALL_ROWS);
    Writer writer;
    writer_init(&writer, NULL);
    Buffer out = {0};
    for (int step = 0; step < 3; step++) {
        Grid grid = ball_grid(&settings, step);
        writer_write(&writer, &grid, &out);
        assert_within_depth(&out, settings.colors);
        play(vterm, &out);
        assert_shows(vterm, &grid, cell_count(&grid));
        writer_write(&writer, &grid, &out);
        ck_assert_uint_eq(out.length, 0);
        grid_free(&grid);
    }
    buffer_free(&out);
    writer_free(&writer);
    vterm_free(vterm);
}
END_TEST

START_TEST(every_mode_is_printed_right)
{
    const FitSettings settings = mode(_i);
    const double step = 0;
    Grid grid = drawing_fit((Drawing){pattern_ball, &step, BALL_COLUMNS, BALL_ROWS}, &settings);
    VTerm *vterm = replay_open(BALL_COLUMNS, BALL_ROWS + 1);
    Buffer out = {0};
    print_styled(&grid, &out);
    assert_within_depth(&out, settings.colors);
    ck_assert(!has(&out, "[39") && !has(&out, "[49"));
    ck_assert(has(&out, "\033") == (settings.colors != COLORS_NONE));
    play(vterm, &out);
    assert_shows(vterm, &grid, cell_count(&grid));
    buffer_free(&out);
    grid_free(&grid);
    vterm_free(vterm);
}
END_TEST

static void assert_bytes(Buffer *out, const char *expected)
{
    buffer_add(out, "", 1);
    ck_assert_str_eq(out->bytes, expected);
    buffer_clear(out);
}

START_TEST(printed_lines_are_trimmed_and_reset)
{
    Grid grid = {0};
    ck_assert(grid_resize(&grid, 4, 3));
    grid.cells[1] = (Cell){'a', CELL_COLOR_INDEXED | 9, CELL_COLOR_RGB | 0x010AFF, CELL_BOLD};
    grid.cells[8] = (Cell){'b', 0, 0, CELL_TEXT};
    grid.cells[10] = (Cell){' ', 0, CELL_COLOR_INDEXED | 200, 0};
    grid.cells[11] = (Cell){'c', CELL_COLOR_INDEXED | 1, 0, 0};
    Buffer out = {0};
    print_styled(&grid, &out);
    assert_bytes(&out,
                 " \033[1;91;48;2;1;10;255ma\033[0m\n\nb \033[48;5;200m \033[0;31mc\033[0m\n");
    buffer_free(&out);
    grid_free(&grid);
}
END_TEST

/* The blanks beside a glyph go with it, since xterm leaves specks of the glyph there. */
START_TEST(only_changes_short_gaps_and_smudged_blanks_are_written)
{
    Grid grid = {0};
    ck_assert(grid_resize(&grid, 20, 2));
    Writer writer;
    writer_init(&writer, NULL);
    Buffer out = {0};
    writer_write(&writer, &grid, &out);
    assert_bytes(&out, "\033[0m\033[H\033[2J");
    grid_write(&grid, (Region){1, 1, 19, 1}, (Cell){0}, "a  b      c");
    writer_write(&writer, &grid, &out);
    assert_bytes(&out, "\033[2;2Ha  b\033[6Cc");
    grid_row(&grid, 1)[11].glyph = ' ';
    writer_write(&writer, &grid, &out);
    assert_bytes(&out, "\033[2;11H   ");
    buffer_free(&out);
    writer_free(&writer);
    grid_free(&grid);
}
END_TEST

static CellColor random_color(Random *random)
{
    static const CellColor FEW[] = {CELL_COLOR_DEFAULT,      CELL_COLOR_DEFAULT,
                                    CELL_COLOR_INDEXED | 0,  CELL_COLOR_INDEXED | 7,
                                    CELL_COLOR_INDEXED | 8,  CELL_COLOR_INDEXED | 15,
                                    CELL_COLOR_INDEXED | 16, CELL_COLOR_RGB};
    const size_t choice = random_below(random, COUNT_OF(FEW) + 1);
    return choice < COUNT_OF(FEW) ? FEW[choice]
                                  : CELL_COLOR_RGB | (CellColor)random_below(random, 1 << 24);
}

static void scribble(Grid *grid, Random *random)
{
    static const char *const TEXTS[] = {"a", "  ", "word", "日本", "x語y", "▀▌", "é"};
    for (int i = 0; i < 6; i++) {
        const Cell style = {' ', random_color(random), random_color(random),
                            (uint32_t)random_below(random, 8)};
        const Region region = {random_below(random, grid->columns),
                               random_below(random, grid->rows), grid->columns, 1};
        grid_write(grid, region, style, TEXTS[random_below(random, COUNT_OF(TEXTS))]);
    }
}

static Terminfo terminfo_of(const char *name)
{
    Terminfo terminfo;
    setenv("TERM", name, 1);
    terminfo_load(&terminfo);
    return terminfo;
}

static void set_string(TerminfoString string, const char *text)
{
    text_format(string, TERMINFO_STRING_SIZE, "%s", text);
}

/* The last entry is made up: the same effects in other bytes, and no relative move. */
static Terminfo terminfo_number(int number)
{
    static const char *const NAMES[] = {"xterm-256color", "vt100", "linux", "screen", "vt100"};
    Terminfo terminfo = terminfo_of(NAMES[number]);
    if (number == COUNT_OF(NAMES) - 1) {
        set_string(terminfo.move, "\033[%i%p1%d;%p2%df");
        set_string(terminfo.move_right, "");
        set_string(terminfo.foreground, "\033[38:5:%p1%dm");
        set_string(terminfo.background, "\033[48:5:%p1%dm");
    }
    return terminfo;
}

START_TEST(random_edits_arrive_in_pieces_of_any_size)
{
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    const Terminfo terminfo = terminfo_number(_i);
    Random random = {(uint64_t)_i};
    Grid grid = {0};
    ck_assert(grid_resize(&grid, 13, 4));
    VTerm *vterm = replay_open(grid.columns, grid.rows);
    Writer writer;
    writer_init(&writer, &terminfo);
    Buffer out = {0};
    ck_assert(writer_prepare(&writer, &grid, &out));
    play(vterm, &out);
    for (int round = 0; round < 300; round++) {
        scribble(&grid, &random);
        const size_t limit = 120 + random_below(&random, 200);
        const size_t done = writer_encode(&writer, &grid, limit, &out);
        writer_commit(&writer, &grid, done);
        ck_assert_uint_gt(done, 0);
        ck_assert_uint_le(out.length, limit);
        ck_assert(_i < 4 || (!has(&out, "8;5;") && !has(&out, "H") && !has(&out, "C")));
        play(vterm, &out);
        assert_shows(vterm, &grid, done);
    }
    buffer_free(&out);
    writer_free(&writer);
    grid_free(&grid);
    vterm_free(vterm);
}
END_TEST

START_TEST(the_last_cell_is_spared_where_it_would_scroll)
{
    Terminfo terminfo = terminfo_of("xterm");
    terminfo.last_cell_scrolls = _i == 1;
    Grid grid = {0};
    ck_assert(grid_resize(&grid, 3, 2));
    grid_fill(&grid, (Region){0, 0, 3, 2}, (Cell){.glyph = 'x'});
    VTerm *vterm = replay_open(grid.columns, grid.rows);
    Writer writer;
    writer_init(&writer, &terminfo);
    Buffer out = {0};
    writer_write(&writer, &grid, &out);
    play(vterm, &out);
    assert_shows(vterm, &grid, 5);
    ck_assert_uint_eq(replay_cell(vterm, 2, 1).glyph, _i == 1 ? ' ' : 'x');
    buffer_free(&out);
    writer_free(&writer);
    grid_free(&grid);
    vterm_free(vterm);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("writer");
    TCase *tests = suite_case(suite, "writer");
    tcase_add_loop_test(tests, every_mode_is_diffed_right, 0, MODES);
    tcase_add_loop_test(tests, every_mode_is_printed_right, 0, MODES);
    tcase_add_test(tests, printed_lines_are_trimmed_and_reset);
    tcase_add_test(tests, only_changes_short_gaps_and_smudged_blanks_are_written);
    tcase_add_loop_test(tests, random_edits_arrive_in_pieces_of_any_size, 0, 5);
    tcase_add_loop_test(tests, the_last_cell_is_spared_where_it_would_scroll, 0, 2);
    return suite;
}
