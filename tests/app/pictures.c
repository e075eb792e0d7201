/* What the program draws, against arithmetic by hand. Most of it is read from its z-buffer. */
#include "base/scalar.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { SIDE = 200 };

typedef struct {
    float at[SIDE][SIDE]; /* [y][x], from the bottom left */
} Depths;

typedef struct {
    int left, right, bottom, top; /* the first and the last that are covered */
} Span;

static const Depths *draw(const char *arguments)
{
    static const char header[] = "Pf\n200 200\n-1.0\n";
    static Depths depths;
    Run run = run_shell("ttymesh --size 200x200 --output z.pfm %s", arguments);
    ck_assert_msg(run.status == 0, "%s", run.err);
    size_t length = 0;
    char *file = file_get("z.pfm", &length);
    ck_assert_uint_eq(length, strlen(header) + sizeof depths);
    ck_assert_mem_eq(file, header, strlen(header));
    memcpy(&depths, file + strlen(header), sizeof depths);
    free(file);
    run_free(&run);
    return &depths;
}

static Span span_within(const Depths *depths, Span window)
{
    Span span = {SIDE, -1, SIDE, -1};
    for (int y = window.bottom; y <= window.top; y++) {
        for (int x = window.left; x <= window.right; x++) {
            if (depths->at[y][x] < 1) {
                span = (Span){x < span.left ? x : span.left, x > span.right ? x : span.right,
                              y < span.bottom ? y : span.bottom, y};
            }
        }
    }
    return span;
}

static Span span_of(const char *arguments)
{
    return span_within(draw(arguments), (Span){0, SIDE - 1, 0, SIDE - 1});
}

#define BARN_FROM_ORIGIN "\"$MODELS/barn.obj\" --eye 0,0,0 --look 0,0,-1 --fov 90 "

/* At 90 degrees the window at z = -1 is 2 wide, so the front wall takes half of 200 pixels. */
START_TEST(the_barns_back_wall_is_half_the_size_of_its_front)
{
    const Span front = span_of(BARN_FROM_ORIGIN);
    const Span back = span_of(BARN_FROM_ORIGIN "--near 1.999");
    ck_assert_int_eq(front.right - front.left + 1, 100);
    ck_assert_int_eq(back.right - back.left + 1, 50);
}
END_TEST

START_TEST(in_ortho_both_walls_are_the_same_size)
{
    const Span front = span_of(BARN_FROM_ORIGIN "--ortho");
    const Span back = span_of(BARN_FROM_ORIGIN "--ortho --near 1.999");
    ck_assert_int_eq(front.right - front.left + 1, 100);
    ck_assert_mem_eq(&front, &back, sizeof front);
}
END_TEST

/* The F is 3 by 5, with its stem on the left and nothing else in its lowest two fifths. */
START_TEST(the_f_is_not_mirrored_unless_asked)
{
    const Depths *depths = draw(_i == 0 ? "--view front --cull back \"$MODELS/letter-f.obj\""
                                        : "--view front --cull back --scale -1,1,1 "
                                          "\"$MODELS/letter-f.obj\"");
    const Span foot = span_within(depths, (Span){0, SIDE - 1, 0, 70});
    ck_assert_int_eq(foot.bottom, 10);
    ck_assert_int_eq(foot.left, _i == 0 ? 46 : 118);
    ck_assert_int_eq(foot.right, _i == 0 ? 81 : 153);
    ck_assert_float_lt(depths->at[20][foot.left + 5], 0.1F); /* its front, not its back */
}
END_TEST

START_TEST(the_nearer_of_two_plates_wins)
{
    file_put_text("plates.obj", _i == 0 ? "v -1 -1 -2\nv 1 -1 -2\nv 0 1 -2\n"
                                          "v -9 -9 -4\nv 9 -9 -4\nv 0 9 -4\nf 1 2 3\nf 4 5 6\n"
                                        : "v -9 -9 -4\nv 9 -9 -4\nv 0 9 -4\n"
                                          "v -1 -1 -2\nv 1 -1 -2\nv 0 1 -2\nf 1 2 3\nf 4 5 6\n");
    const Depths *depths = draw("plates.obj --eye 0,0,0 --look 0,0,-1 --fov 90 --near 1 --far 5");
    /* Window depth is F (d - N) / (d (F - N)). */
    ck_assert_float_eq_tol(depths->at[100][100], 5.0F / 8, 1e-5F);
    ck_assert_float_eq_tol(depths->at[5][100], 15.0F / 16, 1e-5F);
    ck_assert_float_eq(depths->at[199][0], 1);
}
END_TEST

START_TEST(depths_that_bunch_at_the_far_plane_stay_below_one)
{
    const Span span = span_of(BARN_FROM_ORIGIN "--near 1e-8 --far 100");
    ck_assert_int_eq(span.right - span.left + 1, 100);
}
END_TEST

START_TEST(a_saved_inspector_has_its_border_in_any_locale)
{
    Run run =
        run_shell("LC_ALL=C ttymesh --inspect --output a.ans \"$MODELS/cube.obj\"; cat a.ans");
    ck_assert(strstr(run.out, "view matrix") != NULL && strchr(run.out, '?') == NULL);
    run_free(&run);
}
END_TEST

START_TEST(a_cut_keeps_the_positive_side)
{
    const Span span = span_of("--eye 0,0,5 --ortho --window -2,2,-2,2 --cut 1,0,0,-0.5 "
                              "\"$MODELS/cube.obj\"");
    ck_assert_int_eq(span.left, 125);
    ck_assert_int_eq(span.right, 149);
}
END_TEST

START_TEST(the_first_picture_fills_nine_tenths_at_any_scale_or_place)
{
    static const char *const models[] = {
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n",
        "v 0 0 0\nv 1e-12 0 0\nv 0 1e-12 0\nv 0 0 1e-12\n",
        "v 0 0 0\nv 1e20 0 0\nv 0 1e20 0\nv 0 0 1e20\n",
        "v 5e6 4e5 300\nv 5000001 4e5 300\nv 5e6 400001 300\nv 5e6 4e5 301\nv 1e9 0 0\n",
    };
    file_put_text("corners", models[_i]);
    file_put_text("faces", "f 1 2 3\nf 1 2 4\nf 1 3 4\nf 2 3 4\n");
    Run run = run_shell("cat corners faces >model.obj");
    const Span span = span_of("model.obj");
    const double longest = fmax(span.right - span.left, span.top - span.bottom) + 1;
    ck_assert(longest >= 176 && longest <= 181);
    run_free(&run);
}
END_TEST

/* Of the characters that are not blank; rows count from the top. */
static Span ink_of(const char *text)
{
    Span span = {1000, -1, 1000, -1};
    for (int row = 0, column = 0; *text != '\0'; text++, column++) {
        if (*text == '\n') {
            row++;
            column = -1;
        } else if (*text != ' ') {
            span = (Span){column < span.left ? column : span.left,
                          column > span.right ? column : span.right,
                          row < span.bottom ? row : span.bottom, row};
        }
    }
    return span;
}

START_TEST(a_sphere_is_round_in_cells_of_any_shape)
{
    Run run = run_shell("ttymesh --size 160x40 --cell-aspect %d \"$MODELS/globe.obj\"", _i);
    const Span span = ink_of(run.out);
    ck_assert_int_le(abs(span.top - span.bottom + 1 - 36), 1);
    ck_assert_int_le(abs(span.right - span.left + 1 - 36 * _i), 2);
    run_free(&run);
}
END_TEST

START_TEST(a_pipe_gets_plain_ascii_within_80x24)
{
    static const char *const extras[] = {"", "--inspect", "--view sheet", "--axes --grid"};
    Run run = run_shell("TERM=xterm-256color COLORTERM=truecolor ttymesh %s \"$MODELS/barn.obj\"",
                        extras[_i]);
    size_t lines = 0;
    for (const char *byte = run.out; *byte != '\0'; byte++) {
        lines += *byte == '\n';
        ck_assert(*byte == '\n' || (*byte >= ' ' && *byte <= '~'));
    }
    ck_assert_uint_eq(lines, 24);
    ck_assert_int_lt(ink_of(run.out).right, 80);
    ck_assert_int_gt(ink_of(run.out).right, 50);
    run_free(&run);
}
END_TEST

/* A box of 4 by 2 by 3; the panes meet near the middle, with air between the views. */
START_TEST(the_sheets_views_line_up_at_one_scale)
{
    Run run = run_shell("ttymesh --view sheet --scale 2,1,1.5 \"$MODELS/cube.obj\"");
    static const char *const words[] = {"top", "front", "right", "isometric", " 4 ", " 2 ", " 3 "};
    for (size_t i = 0; i < 7; i++) {
        ck_assert_msg(strstr(run.out, words[i]) != NULL, "no '%s' in\n%s", words[i], run.out);
    }
    run_free(&run);

    const Depths *depths = draw("--view sheet --scale 2,1,1.5 \"$MODELS/cube.obj\"");
    const Span top = span_within(depths, (Span){0, 110, 75, SIDE - 1});
    const Span front = span_within(depths, (Span){0, 110, 0, 74});
    const Span right = span_within(depths, (Span){111, SIDE - 1, 0, 74});
    ck_assert(top.left == front.left && top.right == front.right);
    ck_assert(right.bottom == front.bottom && right.top == front.top);
    const double unit = (front.right - front.left + 1) / 4.0;
    ck_assert_double_gt(unit, 8);
    ck_assert_double_eq_tol(front.top - front.bottom + 1, 2 * unit, 1.6);
    ck_assert_double_eq_tol(top.top - top.bottom + 1, 3 * unit, 1.8);
    ck_assert_double_eq_tol(right.right - right.left + 1, 3 * unit, 1.8);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("pictures");
    TCase *tcase = suite_case(suite, "pictures");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, the_barns_back_wall_is_half_the_size_of_its_front);
    tcase_add_test(tcase, in_ortho_both_walls_are_the_same_size);
    tcase_add_loop_test(tcase, the_f_is_not_mirrored_unless_asked, 0, 2);
    tcase_add_loop_test(tcase, the_nearer_of_two_plates_wins, 0, 2);
    tcase_add_test(tcase, depths_that_bunch_at_the_far_plane_stay_below_one);
    tcase_add_test(tcase, a_saved_inspector_has_its_border_in_any_locale);
    tcase_add_test(tcase, a_cut_keeps_the_positive_side);
    tcase_add_loop_test(tcase, the_first_picture_fills_nine_tenths_at_any_scale_or_place, 0, 4);
    tcase_add_loop_test(tcase, a_sphere_is_round_in_cells_of_any_shape, 1, 4);
    tcase_add_loop_test(tcase, a_pipe_gets_plain_ascii_within_80x24, 0, 4);
    tcase_add_test(tcase, the_sheets_views_line_up_at_one_scale);
    return suite;
}
