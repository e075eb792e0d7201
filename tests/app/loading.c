/* Files in the viewer: pipes, slow loads, bad files among good ones, reloading and watching. */
#include "app/watch.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/viewing.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
#define TRIANGLE CORNERS "f 1 2 3\n"
#define SOLID TRIANGLE "f 1 2 4\nf 1 3 4\nf 2 3 4\n"
#define SQUARE TRIANGLE "v 1 1 0\nf 2 5 3\n"
#define DAMAGED TRIANGLE "f 1 2 99\n"
#define WEB_PAGE "<!DOCTYPE html>\n<html></html>\n"
#define CAMERA "--eye 2,1,3 --look 0.3,0.3,0.3 "

static void put_models(void)
{
    scratch_enter();
    file_put_text("triangle.obj", TRIANGLE);
    file_put_text("solid.obj", SOLID);
    file_put_text("bad.obj", WEB_PAGE);
}

/* A load that lasts until the returned descriptor is closed. */
static int start_slow_file(const char *path)
{
    ck_assert_int_eq(mkfifo(path, 0600), 0);
    const int pipe = open(path, O_RDWR | O_CLOEXEC);
    ck_assert_int_eq(write(pipe, SOLID, strlen(SOLID)), strlen(SOLID));
    return pipe;
}

START_TEST(keys_work_with_a_piped_model_which_stays_available)
{
    Pty *pty = pty_start((PtySetup){0}, "cat solid.obj | ttymesh - triangle.obj");
    viewing_expect(pty, AS_XTERM "solid.obj");
    pty_type(pty, "R");
    pty_wait_text(pty, "a pipe cannot be read again");
    pty_type(pty, "n");
    viewing_expect(pty, AS_XTERM "triangle.obj");
    pty_type(pty, "N");
    viewing_expect(pty, AS_XTERM "solid.obj");
    viewing_quit(pty, 0);
}
END_TEST

/* As in `ssh host cat model | ttymesh -`. */
START_TEST(what_feeds_the_pipe_can_ask_for_a_password)
{
    Pty *pty =
        pty_start((PtySetup){0}, "{ echo Password: >&2; read word; cat $word; } | ttymesh -");
    pty_wait_text(pty, "Password:");
    pty_linger(pty, 0.4);
    pty_type(pty, "solid.obj\n");
    viewing_expect(pty, AS_XTERM "solid.obj");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_silent_pipe_does_not_outlive_the_terminal_with_sighup_ignored)
{
    ck_assert(mkfifo("empty", 0600) == 0 && mkfifo("silent", 0600) == 0);
    Pty *pty = pty_start((PtySetup){0}, "trap '' HUP; exec ttymesh empty - <>silent");
    ck_assert_int_eq(close(open("empty", O_WRONLY)), 0); /* returns once the viewer has started */
    pty_hang_up(pty);
    ck_assert_int_eq(pty_wait_end(pty), 1);
    pty_close(pty);
}
END_TEST

START_TEST(a_bad_file_is_refused_before_the_screen_is_touched)
{
    Pty *pty = pty_start((PtySetup){0}, "exec ttymesh bad.obj missing.obj");
    ck_assert_int_eq(pty_wait_end(pty), 1);
    ck_assert(pty_shows(pty, "ttymesh: bad.obj") && pty_shows(pty, "ttymesh: missing.obj"));
    ck_assert(!pty_wrote(pty, 0, "\033"));
    pty_close(pty);
}
END_TEST

START_TEST(a_bad_file_does_not_stop_the_others)
{
    Pty *pty = pty_start((PtySetup){0}, "exec ttymesh missing.obj solid.obj bad.obj triangle.obj");
    pty_wait_text(pty, "missing.obj");
    viewing_expect(pty, AS_XTERM "solid.obj");
    pty_type(pty, "n");
    pty_wait_text(pty, "bad.obj");
    viewing_expect(pty, AS_XTERM "triangle.obj");
    pty_type(pty, "n");
    viewing_expect(pty, AS_XTERM "solid.obj");
    pty_type(pty, "q");
    ck_assert_int_eq(pty_wait_end(pty), 1);
    ck_assert(pty_shows(pty, "ttymesh: bad.obj") && pty_shows(pty, "ttymesh: missing.obj"));
    pty_close(pty);
}
END_TEST

START_TEST(files_that_are_skipped_together_are_counted)
{
    Pty *pty = pty_start((PtySetup){0}, "exec ttymesh a.obj b.obj solid.obj");
    pty_wait_text(pty, "(2 files skipped)");
    viewing_quit(pty, 1);
}
END_TEST

START_TEST(a_warning_is_shown_and_printed_again_on_leaving)
{
    file_put_text("damaged.obj", DAMAGED);
    Pty *pty = pty_start((PtySetup){0}, "exec ttymesh damaged.obj 2>errors");
    pty_wait_text(pty, "damaged.obj:6: ");
    viewing_quit(pty, 0);
    char *errors = file_get("errors", NULL);
    ck_assert_ptr_eq(strstr(errors, "ttymesh: damaged.obj:6: "), errors);
    free(errors);
}
END_TEST

START_TEST(control_codes_in_a_name_stay_text)
{
    static const char *const contents[] = {TRIANGLE, DAMAGED, WEB_PAGE};
    file_put_text("x\033[31m\a\x9b\xc2\x9by.obj", contents[_i % 3]);
    Pty *pty =
        pty_start((PtySetup){0}, "%s exec ttymesh x*y.obj solid.obj", _i < 3 ? "" : "LC_ALL=C");
    pty_wait_text(pty, "x?[31m???y.obj");
    pty_type(pty, "q");
    pty_wait_end(pty);
    ck_assert(!pty_wrote(pty, 0, "x\033[31m") && !pty_wrote(pty, 0, "\a") &&
              !pty_wrote(pty, 0, "\x9by"));
    pty_close(pty);
}
END_TEST

START_TEST(a_slow_load_shows_progress_and_can_be_ended)
{
    const int pipe = start_slow_file("slow.obj");
    Pty *pty = pty_start((PtySetup){0}, "exec ttymesh %s", _i & 2 ? "- <slow.obj" : "slow.obj");
    pty_wait_text(pty, "loading");
    pty_type(pty, _i & 1 ? "\x03" : "q");
    ck_assert_int_eq(pty_wait_end(pty), _i & 1 ? 128 + SIGINT : 0);
    ck_assert(!pty_shows(pty, "ttymesh:"));
    pty_assert_restored(pty);
    pty_close(pty);
    close(pipe);
}
END_TEST

START_TEST(keys_and_a_resize_during_a_load_are_kept)
{
    const int pipe = start_slow_file("slow.obj");
    Pty *pty = viewing_start((PtySetup){0}, "triangle.obj slow.obj");
    pty_type(pty, "n");
    pty_wait_text(pty, "loading slow.obj");
    pty_type(pty, "7\x1a");
    pty_wait_stop(pty);
    pty_resize(pty, 70, 20);
    pty_continue(pty);
    pty_wait_text(pty, "loading slow.obj");
    close(pipe);
    viewing_expect(pty, AS_XTERM "--view top solid.obj");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(r_reloads_and_keeps_the_camera)
{
    file_put_text("model.obj", TRIANGLE);
    Pty *pty = viewing_start((PtySetup){0}, "model.obj");
    pty_type(pty, "1");
    viewing_expect(pty, AS_XTERM "--view front triangle.obj");
    file_put_text("square.obj", SQUARE);
    file_put_text("model.obj", SQUARE);
    pty_type(pty, "R");
    viewing_expect(pty, AS_XTERM "--view front square.obj");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(watch_follows_writes_renames_links_and_a_new_folder)
{
    ck_assert_int_eq(mkdir("out", 0700), 0);
    file_put_text("out/model.obj", TRIANGLE);
    ck_assert_int_eq(symlink("out/model.obj", "link.obj"), 0);
    Pty *pty = viewing_start((PtySetup){0}, _i == 0 ? "--watch " CAMERA "out/model.obj"
                                                    : "--watch " CAMERA "link.obj");
    file_put_text("out/model.obj", SOLID);
    viewing_expect(pty, AS_XTERM CAMERA "solid.obj");

    file_put_text("new.obj", TRIANGLE);
    ck_assert_int_eq(rename("new.obj", "out/model.obj"), 0);
    viewing_expect(pty, AS_XTERM CAMERA "triangle.obj");

    ck_assert(unlink("out/model.obj") == 0 && rmdir("out") == 0 && mkdir("out", 0700) == 0);
    file_put_text("out/model.obj", SOLID);
    viewing_expect(pty, AS_XTERM CAMERA "solid.obj");
    viewing_quit(pty, 0);
}
END_TEST

/* The name is back before the watch has heard that it went. */
START_TEST(watch_notices_a_link_that_is_removed_and_made_anew)
{
    ck_assert_int_eq(symlink("triangle.obj", "link.obj"), 0);
    Watch watch;
    watch_start(&watch, "link.obj", 0);
    ck_assert_int_eq(unlink("link.obj"), 0);
    ck_assert_int_eq((_i == 0 ? symlink : link)("solid.obj", "link.obj"), 0);
    ck_assert(watch_has_news(&watch, 1) || watch_has_news(&watch, 2));
    watch_stop(&watch);
}
END_TEST

START_TEST(a_broken_or_half_written_file_leaves_the_last_good_model)
{
    static const char *const contents[] = {"", WEB_PAGE, CORNERS, TRIANGLE "f 1 2",
                                           TRIANGLE "f 1 2 4"};
    file_put_text("model.obj", SOLID);
    Pty *pty = viewing_start((PtySetup){0}, "--watch " CAMERA "model.obj");
    file_put_text("model.obj", contents[_i]);
    pty_wait_text(pty, "not reloaded");
    viewing_expect(pty, AS_XTERM CAMERA "solid.obj");
    file_put_text("model.obj", TRIANGLE);
    viewing_expect(pty, AS_XTERM CAMERA "triangle.obj");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(watch_tells_when_the_file_has_gone)
{
    file_put_text("model.obj", SOLID);
    Pty *pty = viewing_start((PtySetup){0}, "--watch " CAMERA "model.obj");
    ck_assert_int_eq(_i == 0 ? unlink("model.obj") : rename("model.obj", "old.obj"), 0);
    pty_wait_text(pty, "not reloaded");
    file_put_text("model.obj", TRIANGLE);
    viewing_expect(pty, AS_XTERM CAMERA "triangle.obj");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_second_r_takes_a_damaged_file)
{
    file_put_text("model.obj", SOLID);
    Pty *pty = viewing_start((PtySetup){0}, CAMERA "model.obj");
    file_put_text("model.obj", DAMAGED);
    pty_type(pty, "R");
    pty_wait_text(pty, "not reloaded");
    pty_type(pty, "R");
    viewing_expect(pty, AS_XTERM CAMERA "triangle.obj");
    viewing_quit(pty, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("loading");
    TCase *tcase = suite_case(suite, "loading");
    tcase_add_checked_fixture(tcase, put_models, scratch_leave);
    tcase_add_test(tcase, keys_work_with_a_piped_model_which_stays_available);
    tcase_add_test(tcase, what_feeds_the_pipe_can_ask_for_a_password);
    tcase_add_test(tcase, a_silent_pipe_does_not_outlive_the_terminal_with_sighup_ignored);
    tcase_add_test(tcase, a_bad_file_is_refused_before_the_screen_is_touched);
    tcase_add_test(tcase, a_bad_file_does_not_stop_the_others);
    tcase_add_test(tcase, files_that_are_skipped_together_are_counted);
    tcase_add_test(tcase, a_warning_is_shown_and_printed_again_on_leaving);
    tcase_add_loop_test(tcase, control_codes_in_a_name_stay_text, 0, 6);
    tcase_add_loop_test(tcase, a_slow_load_shows_progress_and_can_be_ended, 0, 4);
    tcase_add_test(tcase, keys_and_a_resize_during_a_load_are_kept);
    tcase_add_test(tcase, r_reloads_and_keeps_the_camera);
    tcase_add_loop_test(tcase, watch_follows_writes_renames_links_and_a_new_folder, 0, 2);
    tcase_add_loop_test(tcase, watch_notices_a_link_that_is_removed_and_made_anew, 0, 2);
    tcase_add_loop_test(tcase, a_broken_or_half_written_file_leaves_the_last_good_model, 0, 5);
    tcase_add_loop_test(tcase, watch_tells_when_the_file_has_gone, 0, 2);
    tcase_add_test(tcase, a_second_r_takes_a_damaged_file);
    return suite;
}
