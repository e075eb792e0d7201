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
    print_plain(&painter.grid, &text);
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
    press("y\033");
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
        for (size_t held = random_below(&random, 3) == 0 ? 500 : 1; key != 'u' && held > 0;
             held--) {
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
    tcase_add_test(tcase, u_goes_through_all_six_axes);
    tcase_add_loop_test(tcase, a_picked_point_is_on_the_surface_and_the_wheel_keeps_it_still, 0, 2);
#ifdef HAVE_PNG
    tcase_add_test(tcase, saving_never_overwrites);
#else
    puts("SKIP: saving a picture needs libpng");
#endif
    return suite;
}
