/* The viewer's state under keys, mouse and time, without a terminal. */
#include "app/actions.h"
#include "app/export.h"
#include "app/medium.h"
#include "app/navigate.h"
#include "app/painter.h"
#include "base/memory.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/vectors.h"
#include "term/print.h"

#include <stdio.h>
#include <string.h>

static Options options;
static Model *model;
static Viewer viewer;
static Buffer text;

static void open_barn(void)
{
    scratch_enter();
    LoadReport report;
    model = model_open(&(LoadRequest){.path = SAMPLES "/barn.obj"}, &report);
    ck_assert_ptr_nonnull(model);
    options = options_default();
    const Capabilities screen = medium_plain_screen(&options);
    viewer_start(&viewer, &options, &screen, model);
    viewer_set_time(&viewer, 100);
}

static void close_barn(void)
{
    buffer_free(&text);
    model_close(model);
    scratch_leave();
}

static void press(const char *keys)
{
    for (; *keys != '\0'; keys++) {
        ck_assert_int_ne(action_press(&viewer, (Key)*keys), EFFECT_NONE);
    }
}

static const char *screen_text(void)
{
    buffer_clear(&text);
    Painter painter = {0};
    ck_assert_int_eq(painter_paint(&painter, &viewer, false, (Interrupt){0}), RENDER_DONE);
    for (size_t i = 0; i < painter.grid.columns * painter.grid.rows; i++) {
        painter.grid.cells[i] = (Cell){.glyph = painter.grid.cells[i].glyph};
    }
    print_styled(&painter.grid, &text);
    painter_free(&painter);
    buffer_add(&text, "", 1);
    return text.bytes;
}

static void assert_shows(const char *wanted)
{
    ck_assert_msg(strstr(screen_text(), wanted) != NULL, "no '%s' in\n%s", wanted, text.bytes);
}

static Vec3 ndc_of(Vec3 point)
{
    const Scene scene = viewer_cell_scene(&viewer);
    const Mat4 to_clip = mat4_multiply(scene.projection, scene.view);
    return vec4_divide(mat4_apply(&to_clip, vec4_point(point)));
}

START_TEST(the_flags_from_y_reproduce_the_frame)
{
    static const char keys[] = "hhjjkkllHJKL+-wasdf,.p()[]{}1379vvV4uC<>mebx";
    Random random = {(uint64_t)_i};
    press("\t");
    for (int count = 0; count < 2 + _i; count++) {
        action_press(&viewer, (Key)keys[random_below(&random, sizeof keys - 1)]);
    }
    press(_i % 8 == 7 ? "iy\033" : "y\033");
    Run run = run_shell("ttymesh %s \"$MODELS/barn.obj\"", viewer.flags);
    ck_assert_msg(strcmp(run.out, screen_text()) == 0, "%s gives\n%s%snot\n%s", viewer.flags,
                  run.err, run.out, text.bytes);
    run_free(&run);
}
END_TEST

START_TEST(no_keys_lose_the_model_for_good)
{
    Random random = {(uint64_t)_i};
    const View first = viewer.view;
    for (int burst = 0; burst < 40; burst++) {
        const Action *action = &ACTIONS[random_below(&random, ACTION_COUNT)];
        size_t count = 1;
        while (action->keys[count] != 0) {
            count++;
        }
        const Key key = action->keys[random_below(&random, count)];
        for (size_t held = random_below(&random, 3) == 0 ? 500 : 1; held > 0; held--) {
            action_press(&viewer, key);
        }
        const Scene scene = viewer_cell_scene(&viewer);
        ck_assert_msg(isnormal(mat4_determinant(scene.projection)), "after key %u", key);
        screen_text();
    }
    press(viewer.status ? "\033\033\033r" : "\033\033\033\tr");
    assert_near(viewer.view.camera.eye, first.camera.eye, 1e-12);
    ck_assert_mem_eq(&viewer.view.lens, &first.lens, sizeof first.lens);
}
END_TEST

START_TEST(every_panel_works_at_any_size)
{
    static const char *const panels[] = {"x", "?", "i", "y", "4", "o", "oo", "xxi?y"};
    static const size_t columns[] = {1, 2, 5, 9, 40, 65, 80};
    static const size_t rows[] = {1, 2, 3, 9, 17, 34};
    press(panels[_i]);
    for (size_t i = 0; i < COUNT_OF(columns) * COUNT_OF(rows); i++) {
        Capabilities screen = viewer.screen;
        screen.columns = columns[i % COUNT_OF(columns)];
        screen.rows = rows[i / COUNT_OF(columns)];
        viewer_set_screen(&viewer, &screen);
        size_t lines = 0;
        for (const char *line = screen_text(); *line != '\0'; line += strcspn(line, "\n") + 1) {
            ck_assert_uint_le(strcspn(line, "\n"), screen.columns);
            lines++;
        }
        ck_assert_uint_eq(lines, screen.rows);
    }
}
END_TEST

START_TEST(help_shows_every_key_at_80x24)
{
    press("?");
    for (size_t i = 0; i < ACTION_COUNT; i++) {
        assert_shows(ACTIONS[i].label);
        assert_shows(ACTIONS[i].help);
    }
    press("?");
    ck_assert_ptr_null(strstr(screen_text(), "Keys"));
}
END_TEST

/* From the front, a near plane through the barn rejects its front wall's three triangles, accepts
 * the back wall's three, and clips the ten between. */
START_TEST(the_inspector_fits_80x24_and_counts_triangles)
{
    options.viewpoint.eye = (Vec3){0, 0, 3};
    options.viewpoint.planes.near = 4.5;
    press("ri");
    assert_shows("eye        0.000      0.000      3.000");
    assert_shows("   0.000    0.000   -1.000    0.000");
    assert_shows("accepted         3  rejected         3");
    assert_shows("clipped         10  culled           0");
    assert_shows("(x)  stays parallel");
    assert_shows("(-z) vanishes at NDC    0.000    0.000");
    assert_shows("pseudodepth");
    assert_shows("? help");
}
END_TEST

START_TEST(the_observer_goes_out_into_the_cube_and_back)
{
    char *first = strdup(screen_text());
    press("o");
    assert_shows("eye");
    assert_shows(" near ");
    press("o");
    assert_shows("near: z = -1");
    press("o");
    ck_assert_str_eq(screen_text(), first);
    free(first);
}
END_TEST

START_TEST(a_change_of_view_glides_for_200_ms)
{
    const Camera from = viewer.view.camera;
    viewer.glides = true;
    press("3");
    assert_near(viewer_view(&viewer).camera.n, from.n, 1e-9);
    viewer_set_time(&viewer, 100.1);
    const Vec3 middle = viewer_view(&viewer).camera.n;
    ck_assert(viewer_is_animated(&viewer) && middle.x > from.n.x + 0.1 && middle.x < 0.95);
    viewer_set_time(&viewer, 100.201);
    assert_near(viewer_view(&viewer).camera.n, (Vec3){1, 0, 0}, 0);
    ck_assert(!viewer_is_animated(&viewer));

    viewer.glides = false;
    press("7");
    ck_assert(!viewer_is_animated(&viewer));
}
END_TEST

START_TEST(spin_turns_by_the_clock)
{
    press("1 ");
    for (int step = 1; step <= 6; step++) {
        viewer_set_time(&viewer, 100 + step * 0.5);
    }
    assert_near(viewer.view.camera.n, (Vec3){-1, 0, 0}, 1e-9);
}
END_TEST

START_TEST(an_orbit_after_walking_still_goes_round_the_model)
{
    static const char *const walks[] = {"", "wwwwwwwwwwwwwww", "ssssssssssssssssssssssssssssss"};
    const Vec3 middle = box_center(viewer.subject.bounds);
    options.viewpoint.look = middle;
    press(_i < 3 ? "r" : "rp");
    press(walks[_i % 3]);
    if (_i % 3 == 0) {
        /* Right through the barn, and back. */
        for (int step = 0; step < 300; step++) {
            press(step < 150 ? "w" : "s");
        }
    }
    press("llllllllllllllllll");
    const Vec3 ndc = ndc_of(middle);
    assert_near((Vec3){ndc.x, ndc.y, 0}, (Vec3){0}, 1e-9);
}
END_TEST

START_TEST(walking_changes_no_size_in_a_parallel_view)
{
    options.viewpoint = viewpoint_named(_i == 0 ? VIEW_ISOMETRIC : VIEW_CABINET, DEFAULT_FOV);
    press("r");
    const Vec3 before = ndc_of((Vec3){1, 1, -2});
    press("wwwwwww");
    const Vec3 after = ndc_of((Vec3){1, 1, -2});
    assert_near((Vec3){after.x, after.y, 0}, (Vec3){before.x, before.y, 0}, 1e-12);
    assert_shows("+ zooms");
}
END_TEST

START_TEST(perspective_keeps_its_distance_from_a_long_model_seen_end_on)
{
    options.scale = (Vec3){1, 1, 40};
    viewer_set_model(&viewer, model, false);
    press("1");
    const Vec3 in_look_plane = {0.25, 0.25, -60};
    const Vec3 before = ndc_of(in_look_plane);
    press("p");
    const Vec3 after = ndc_of(in_look_plane);
    assert_near((Vec3){after.x, after.y, 0}, (Vec3){before.x, before.y, 0}, 1e-9);
    ck_assert_double_gt(viewer.view.camera.eye.z, -40 + 20); /* the barn is 40 long */
}
END_TEST

START_TEST(leaving_the_sheet_brings_the_camera_back)
{
    static const char *const before[] = {"", "hhk++p", "7"};
    press(before[_i]);
    char *first = strdup(screen_text());
    press("4 ");
    assert_shows("sheet");
    ck_assert_ptr_null(strstr(text.bytes, "spin"));
    press(" 4");
    ck_assert_str_eq(screen_text(), first);
    free(first);
}
END_TEST

START_TEST(a_blank_picture_says_how_to_get_the_model_back)
{
    for (int step = 0; step < 60; step++) {
        press("L");
    }
    assert_shows("nothing in view");
    press("r");
    ck_assert_ptr_null(strstr(screen_text(), "nothing in view"));
}
END_TEST

START_TEST(help_is_whole_on_a_narrow_screen)
{
    Capabilities screen = viewer.screen;
    screen.columns = 36;
    screen.rows = 50;
    viewer_set_screen(&viewer, &screen);
    press("?");
    assert_shows("perspective or ortho");
    assert_shows("observe the view volume");
}
END_TEST

START_TEST(u_goes_through_all_six_axes)
{
    static const Vec3 ups[] = {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {-1, 0, 0}, {0, 1, 0}};
    press("1");
    for (size_t i = 0; i < COUNT_OF(ups); i++) {
        press("u");
        assert_near(viewer.view.camera.v, ups[i], 0);
    }
}
END_TEST

START_TEST(a_picked_point_is_on_the_surface_and_the_wheel_keeps_it_still)
{
    press(_i == 0 ? "1" : "1p");
    Painter painter = {0};
    Vec3 point;
    ck_assert_int_eq(painter_paint(&painter, &viewer, false, (Interrupt){0}), RENDER_DONE);
    ck_assert(!painter_pick(&painter, 0, 0, &point));
    ck_assert(painter_pick(&painter, 30, 15, &point));
    ck_assert_double_eq_tol(point.z, -1, 1e-4);
    painter_free(&painter);

    navigate_look_at(&viewer, point);
    assert_near(camera_look(&viewer.view.camera), point, 1e-12);
    navigate_drag(&viewer, true, 10.5, -6); /* from the middle of 80x23 to that of cell (50, 5) */
    navigate_wheel(&viewer, 50, 5, 3);
    const Vec3 ndc = ndc_of(point);
    assert_near((Vec3){ndc.x, ndc.y, 0}, (Vec3){10.5 / 40, 6 / 11.5, 0}, 1e-9);
}
END_TEST

#ifdef HAVE_PNG
START_TEST(saving_never_overwrites)
{
    file_put_text("barn-1.png", "mine");
    export_snapshot(&viewer);
    assert_shows("saved barn-2.png");
    char *kept = file_get("barn-1.png", NULL);
    char *saved = file_get("barn-2.png", NULL);
    ck_assert_str_eq(kept, "mine");
    ck_assert_mem_eq(saved, "\x89PNG", 4);
    free(kept);
    free(saved);
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("viewer state");
    TCase *tcase = suite_case(suite, "viewer");
    tcase_add_checked_fixture(tcase, open_barn, close_barn);
    tcase_add_loop_test(tcase, the_flags_from_y_reproduce_the_frame, 0, 40);
    tcase_add_loop_test(tcase, no_keys_lose_the_model_for_good, 0, 4);
    tcase_add_loop_test(tcase, every_panel_works_at_any_size, 0, 8);
    tcase_add_test(tcase, help_shows_every_key_at_80x24);
    tcase_add_test(tcase, the_inspector_fits_80x24_and_counts_triangles);
    tcase_add_test(tcase, the_observer_goes_out_into_the_cube_and_back);
    tcase_add_test(tcase, a_change_of_view_glides_for_200_ms);
    tcase_add_test(tcase, spin_turns_by_the_clock);
    tcase_add_loop_test(tcase, an_orbit_after_walking_still_goes_round_the_model, 0, 6);
    tcase_add_loop_test(tcase, walking_changes_no_size_in_a_parallel_view, 0, 2);
    tcase_add_test(tcase, perspective_keeps_its_distance_from_a_long_model_seen_end_on);
    tcase_add_loop_test(tcase, leaving_the_sheet_brings_the_camera_back, 0, 3);
    tcase_add_test(tcase, a_blank_picture_says_how_to_get_the_model_back);
    tcase_add_test(tcase, help_is_whole_on_a_narrow_screen);
    tcase_add_test(tcase, u_goes_through_all_six_axes);
    tcase_add_loop_test(tcase, a_picked_point_is_on_the_surface_and_the_wheel_keeps_it_still, 0, 2);
#ifdef HAVE_PNG
    tcase_add_test(tcase, saving_never_overwrites);
#else
    puts("SKIP: saving a picture needs libpng");
#endif
    return suite;
}
