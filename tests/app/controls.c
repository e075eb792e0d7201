/* The real program answers each key of the table, and the mouse. */
#include "app/actions.h"
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/viewing.h"

#include <stdlib.h>
#include <string.h>

#define SMALL ((PtySetup){.columns = 80, .rows = 10})
#define FRONT "--eye 0,0,6 --look 0,0,0 "

static void press(Pty *pty, Key key)
{
    static const char *const arrows[] = {"\033[A",    "\033[B",    "\033[C",    "\033[D",
                                         "\033[1;2A", "\033[1;2B", "\033[1;2C", "\033[1;2D"};
    const char plain[] = {(char)key, '\0'};
    pty_type(pty, key >= PRESS_UP ? arrows[key - PRESS_UP] : plain);
}

static bool differs(Pty *pty, const void *other)
{
    return !pty_same(pty, other, pty->setup.rows);
}

static bool has_own_test(Key key)
{
    return key == 'q' || key == 'r' || key == PRESS_ESCAPE || key == PRESS_CTRL_L ||
           key == PRESS_CTRL_Z;
}

START_TEST(each_key_changes_the_screen)
{
    static const char command[] = "exec ttymesh --threads 1 " BARN " " CUBE;
    Pty *untouched = pty_start(SMALL, "%s", command);
    viewing_expect(untouched, AS_XTERM BARN);
    pty_wait_text(untouched, STATUS_HINT);
    for (const Action *action = ACTIONS; action < ACTIONS + ACTION_COUNT; action++) {
        for (const Key *key = action->keys; *key != 0 && !has_own_test(*key); key++) {
            Pty *pty = pty_start(SMALL, "%s", command);
            pty_wait_same(pty, untouched, SMALL.rows);
            press(pty, *key);
            pty_wait(pty, differs, untouched, action->label);
            pty_close(pty);
        }
    }
    pty_close(untouched);
}
END_TEST

START_TEST(views_glide_to_their_place_and_r_returns)
{
    Pty *pty = viewing_start(SMALL, BARN);
    pty_type(pty, "1");
    viewing_expect(pty, AS_XTERM "--view front " BARN);
    pty_type(pty, "wwwwHHH,,r");
    viewing_expect(pty, AS_XTERM BARN);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(escape_closes_a_panel_and_does_not_quit)
{
    Pty *pty = viewing_start((PtySetup){0}, BARN);
    pty_type(pty, "\033\033?");
    pty_wait_text(pty, "orbit");
    pty_type(pty, "\033");
    viewing_expect(pty, AS_XTERM BARN);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(ctrl_l_repairs_the_screen)
{
    Pty *pty = viewing_start(SMALL, BARN);
    viewing_expect(pty, AS_XTERM BARN);
    vterm_input_write(pty->vterm, "\033[Hnoise", 8);
    pty_type(pty, "\f");
    viewing_expect(pty, AS_XTERM BARN);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(pasted_text_is_not_taken_for_keys)
{
    Pty *pty = viewing_start(SMALL, BARN);
    ck_assert(pty_wrote(pty, 0, "\033[?2004h"));
    pty_type(pty, "\033[200~quit me\x03\x1a\033[201~7");
    viewing_expect(pty, AS_XTERM "--view top " BARN);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(the_flags_of_y_are_printed_on_leaving_and_give_the_same_picture)
{
    char flags[ERROR_TEXT_SIZE];
    viewing_flags_after(viewing_start(SMALL, BARN), "hhk+", flags);
    text_append(flags, sizeof flags, " " AS_XTERM BARN);
    Pty *pty = viewing_start(SMALL, BARN);
    pty_type(pty, "hhk+");
    viewing_expect(pty, flags);
    viewing_quit(pty, 0);
}
END_TEST

static Vec3 vector_after(const char *flags, const char *name)
{
    const char *at = strstr(flags, name);
    ck_assert_msg(at != NULL, "no %s in %s", name, flags);
    char *end = NULL;
    Vec3 vector;
    vector.x = strtod(at + strlen(name) + 1, &end);
    vector.y = strtod(end + 1, &end);
    vector.z = strtod(end + 1, &end);
    return vector;
}

/* From in front of the cube, whose near face is at z = 1. */
static Vec3 eye_after(const char *reports, Vec3 *look)
{
    char flags[ERROR_TEXT_SIZE];
    viewing_flags_after(viewing_start((PtySetup){0}, FRONT CUBE), reports, flags);
    *look = vector_after(flags, "--look");
    return vector_after(flags, "--eye");
}

START_TEST(a_left_drag_turns_the_model_with_the_pointer)
{
    Vec3 look;
    const Vec3 eye = eye_after(_i == 0 ? "\033[<0;40;12M\033[<32;45;12M\033[<0;45;12m"
                                       : "\033[M H,\033[M@M,\033[M#M,",
                               &look);
    ck_assert_double_lt(eye.x, -0.1);
    ck_assert_double_eq_tol(vec3_length(eye), 6, 1e-3);
    ck_assert_double_eq_tol(vec3_length(look), 0, 1e-3);
}
END_TEST

START_TEST(a_right_or_middle_drag_pans)
{
    Vec3 look;
    const Vec3 eye = eye_after(
        _i == 0 ? "\033[<2;40;12M\033[<34;45;12M" : "\033[<1;40;12M\033[<33;45;12M", &look);
    ck_assert_double_lt(look.x, -0.1);
    ck_assert_double_eq_tol(eye.x, look.x, 1e-3);
}
END_TEST

START_TEST(the_wheel_zooms_towards_the_pointer)
{
    Vec3 look;
    const Vec3 eye = eye_after("\033[<64;60;4M\033[<64;60;4M", &look);
    ck_assert(eye.z < 6 && eye.x > 0 && eye.y > 0);
}
END_TEST

START_TEST(a_double_click_looks_at_that_point_of_the_surface)
{
    Vec3 look;
    eye_after("\033[<0;46;9M\033[<0;46;9m\033[<0;46;9M\033[<0;46;9m", &look);
    ck_assert_double_eq_tol(look.z, 1, 0.01);
    ck_assert(look.x > 0.1 && look.x < 1 && look.y > 0.1 && look.y < 1);
}
END_TEST

START_TEST(no_mouse_leaves_the_mouse_to_the_terminal)
{
    Pty *pty = viewing_start(SMALL, "--no-mouse " CUBE);
    ck_assert(!pty->mouse);
    viewing_quit(pty, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("controls");
    TCase *tcase = suite_case(suite, "keys");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, each_key_changes_the_screen);
    tcase_add_test(tcase, views_glide_to_their_place_and_r_returns);
    tcase_add_test(tcase, escape_closes_a_panel_and_does_not_quit);
    tcase_add_test(tcase, ctrl_l_repairs_the_screen);
    tcase_add_test(tcase, pasted_text_is_not_taken_for_keys);
    tcase_add_test(tcase, the_flags_of_y_are_printed_on_leaving_and_give_the_same_picture);
    tcase = suite_case(suite, "mouse");
    tcase_add_loop_test(tcase, a_left_drag_turns_the_model_with_the_pointer, 0, 2);
    tcase_add_loop_test(tcase, a_right_or_middle_drag_pans, 0, 2);
    tcase_add_test(tcase, the_wheel_zooms_towards_the_pointer);
    tcase_add_test(tcase, a_double_click_looks_at_that_point_of_the_surface);
    tcase_add_test(tcase, no_mouse_leaves_the_mouse_to_the_terminal);
    return suite;
}
