#include "app/gestures.h"
#include "support/suite.h"

static Gesture act(Gestures *gestures, MouseAction action, MouseButton button, int column,
                   double time)
{
    const Mouse mouse = {.action = action, .button = button, .column = column, .row = 2 * column};
    return gestures_follow(gestures, &mouse, time);
}

static GestureKind click(Gestures *gestures, MouseButton button, int column, double time)
{
    const GestureKind kind = act(gestures, MOUSE_PRESS, button, column, time).kind;
    ck_assert_int_eq(act(gestures, MOUSE_RELEASE, button, column, time).kind, GESTURE_NONE);
    return kind;
}

START_TEST(a_drag_gives_each_step_once)
{
    const MouseButton button = (MouseButton)_i;
    Gestures gestures = {0};
    act(&gestures, MOUSE_PRESS, button, 10, 0);
    const Gesture first = act(&gestures, MOUSE_DRAG, button, 13, 0);
    ck_assert_int_eq(first.kind, button == MOUSE_LEFT ? GESTURE_ORBIT : GESTURE_PAN);
    ck_assert_int_eq(first.right, 3);
    ck_assert_int_eq(first.down, 6);
    ck_assert_int_eq(act(&gestures, MOUSE_DRAG, button, 12, 0).right, -1);
}
END_TEST

START_TEST(a_drag_without_a_press_does_not_jump)
{
    Gestures gestures = {0};
    click(&gestures, MOUSE_LEFT, 1, 0);
    ck_assert_int_eq(act(&gestures, MOUSE_DRAG, MOUSE_LEFT, 50, 1).kind, GESTURE_NONE);
    ck_assert_int_eq(act(&gestures, MOUSE_DRAG, MOUSE_LEFT, 51, 1).right, 1);
}
END_TEST

START_TEST(a_double_click_is_quick_close_and_of_the_left_button)
{
    Gestures gestures = {0};
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 0, 0), GESTURE_NONE);
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 0, 0.2), GESTURE_PICK);
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 0, 0.3), GESTURE_NONE); /* a third */
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 0, 2), GESTURE_NONE);   /* too late */
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 9, 2.1), GESTURE_NONE); /* too far */
    ck_assert_int_eq(click(&gestures, MOUSE_RIGHT, 9, 2.2), GESTURE_NONE);

    act(&gestures, MOUSE_PRESS, MOUSE_LEFT, 5, 9);
    act(&gestures, MOUSE_DRAG, MOUSE_LEFT, 8, 9);
    ck_assert_int_eq(click(&gestures, MOUSE_LEFT, 8, 9.1), GESTURE_NONE); /* after a drag */
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("gestures");
    TCase *tcase = suite_case(suite, "gestures");
    tcase_add_loop_test(tcase, a_drag_gives_each_step_once, MOUSE_LEFT, MOUSE_NO_BUTTON);
    tcase_add_test(tcase, a_drag_without_a_press_does_not_jump);
    tcase_add_test(tcase, a_double_click_is_quick_close_and_of_the_left_button);
    return suite;
}
