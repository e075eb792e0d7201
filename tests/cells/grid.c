#include "cells/grid.h"
#include "support/suite.h"

#include <locale.h>

static Grid grid;

static void set_up(void)
{
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    ck_assert(grid_resize(&grid, 6, 2));
}

static void tear_down(void)
{
    grid_free(&grid);
}

/* In `expected`, '<' stands for the right half of a wide character. */
static void check_row(size_t row, const uint_least32_t *expected)
{
    for (size_t i = 0; i < grid.columns; i++) {
        ck_assert_uint_eq(grid_row(&grid, row)[i].glyph,
                          expected[i] == '<' ? GLYPH_CONTINUATION : expected[i]);
    }
}

static size_t write_at(size_t column, size_t columns, const char *text)
{
    return grid_write(&grid, (Region){column, 0, columns, 1}, (Cell){0}, text);
}

START_TEST(text_takes_its_style_and_stops_at_the_edges)
{
    const Cell style = {0, CELL_COLOR_INDEXED | 3, CELL_COLOR_RGB | 5, CELL_BOLD};
    ck_assert_uint_eq(grid_write(&grid, (Region){1, 1, 2, 1}, style, "abc"), 2);
    ck_assert_uint_eq(write_at(4, SIZE_MAX, "xyz"), 2);
    ck_assert_uint_eq(write_at(6, 3, "xyz"), 0);
    ck_assert_uint_eq(grid_write(&grid, (Region){0, 2, 6, 1}, style, "abc"), 0);
    check_row(0, U"    xy");
    check_row(1, U" ab   ");
    const Cell cell = grid_row(&grid, 1)[2];
    ck_assert(cell.foreground == style.foreground && cell.background == style.background &&
              cell.attributes == CELL_BOLD);
}
END_TEST

START_TEST(a_wide_character_is_whole_or_absent)
{
    ck_assert_uint_eq(grid_text_width("a模型"), 5);
    ck_assert_uint_eq(write_at(0, 4, "a模型"), 3);
    check_row(0, U"a模<   ");
    ck_assert_uint_eq(write_at(0, 6, "模型名"), 6);
    write_at(1, 1, "x");
    check_row(0, U" x型<名<");
    grid_fill(&grid, (Region){3, 0, 2, 1}, (Cell){.glyph = '#'});
    check_row(0, U" x ## ");
}
END_TEST

START_TEST(control_codes_and_broken_bytes_become_question_marks)
{
    const char *text = "\033\t\xC2\x9B\xFF\x7F"
                       "e\xCC\x81";
    ck_assert_uint_eq(grid_text_width(text), 6);
    ck_assert_uint_eq(write_at(0, 6, text), 6);
    check_row(0, U"?????e");
}
END_TEST

START_TEST(what_the_locale_lacks_becomes_a_question_mark)
{
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C"));
    ck_assert_uint_eq(write_at(0, 6, "é模x"), 3);
    check_row(0, U"??x   ");
}
END_TEST

START_TEST(filling_is_cut_off_and_resizing_clears)
{
    grid_fill(&grid, (Region){4, 1, SIZE_MAX, SIZE_MAX}, (Cell){.glyph = '#'});
    check_row(0, U"      ");
    check_row(1, U"    ##");
    ck_assert(!grid_resize(&grid, SIZE_MAX / 2, 3));
    ck_assert(grid_resize(&grid, 4, 3));
    check_row(2, U"    ");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("grid");
    TCase *tests = suite_case(suite, "grid");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, text_takes_its_style_and_stops_at_the_edges);
    tcase_add_test(tests, a_wide_character_is_whole_or_absent);
    tcase_add_test(tests, control_codes_and_broken_bytes_become_question_marks);
    tcase_add_test(tests, what_the_locale_lacks_becomes_a_question_mark);
    tcase_add_test(tests, filling_is_cut_off_and_resizing_clears);
    return suite;
}
