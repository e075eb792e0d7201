/* When the real program draws, and when it does not. */
#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/viewing.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define FRAME_START "\033[?2026h"

static int frames_since(const Pty *pty, size_t from)
{
    int count = 0;
    for (size_t at = from; at + strlen(FRAME_START) <= pty->output.length; at++) {
        count += memcmp(pty->output.bytes + at, FRAME_START, strlen(FRAME_START)) == 0;
    }
    return count;
}

START_TEST(it_draws_the_model_and_a_status_line)
{
    Pty *pty = viewing_start((PtySetup){0}, BARN);
    viewing_expect(pty, AS_XTERM BARN);
    ck_assert(pty_shows(pty, "barn.obj") && pty_shows(pty, "16 "));
    viewing_quit(pty, 0);
}
END_TEST

static bool has_new_frame(Pty *pty, const void *from)
{
    return frames_since(pty, *(const size_t *)from) > 0;
}

START_TEST(it_follows_a_resize_to_any_size)
{
    static const int sizes[][2] = {{1, 1}, {2, 1}, {1, 2}, {3, 3}, {200, 2}, {2, 60}, {17, 5}};
    static const char *const keys[] = {"", "?", "i", "4", "oy"};
    Pty *pty = pty_start((PtySetup){.columns = 1, .rows = 1}, "exec ttymesh " BARN);
    pty_wait_output(pty, 0, FRAME_START);
    pty_type(pty, keys[_i]);
    for (size_t i = COUNT_OF(sizes); i-- > 0;) {
        const size_t from = pty->output.length;
        pty_resize(pty, sizes[i][0], sizes[i][1]);
        pty_wait(pty, has_new_frame, &from, "a frame");
    }
    if (_i == 0) {
        pty_resize(pty, 100, 30);
        viewing_expect(pty, AS_XTERM BARN);
    }
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(frames_are_skipped_but_never_keys)
{
    enum { PRESSES = 1500 };
    char flags[ERROR_TEXT_SIZE];
    viewing_flags_after(viewing_start((PtySetup){0}, BARN), "l", flags);
    text_append(flags, sizeof flags, " " AS_XTERM BARN);

    Buffer keys = {0};
    for (int i = 0; i < 2 * PRESSES - 1; i++) {
        buffer_add_text(&keys, i < PRESSES ? "\033[C" : "\033[D");
    }
    buffer_add(&keys, "", 1);
    Pty *pty = viewing_start((PtySetup){0}, BARN);
    pty_type(pty, keys.bytes);
    viewing_expect(pty, flags);
    ck_assert_int_lt(frames_since(pty, 0), PRESSES / 10);
    viewing_quit(pty, 0);
    buffer_free(&keys);
}
END_TEST

static bool has_five_frames(Pty *pty, const void *unused)
{
    (void)unused;
    return frames_since(pty, 0) >= 5;
}

START_TEST(spinning_goes_on_by_itself_within_the_frame_rate)
{
    const double start = clock_now();
    Pty *pty = viewing_start((PtySetup){0}, "--spin --fps 10 " BARN);
    pty_wait(pty, has_five_frames, NULL, "five frames");
    ck_assert_double_ge(clock_now() - start, 0.4);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(an_answer_split_by_a_pause_is_not_taken_for_keys)
{
    Pty *pty = viewing_start((PtySetup){0}, BARN " " CUBE);
    viewing_expect(pty, AS_XTERM BARN);
    pty->holding = true; /* or a real answer could come in between */
    pty_type(pty, "\033[0");
    pty_linger(pty, 0.1);
    pty_type(pty, "n7");
    pty->holding = false;
    viewing_expect(pty, AS_XTERM "--view top " BARN);
    viewing_quit(pty, 0);
}
END_TEST

/* ThreadSanitizer adds a thread of its own, which wakes. */
#ifndef __SANITIZE_THREAD__
/* Each thread's counts of context switches, and its time on the processor. */
static Run activity(const Pty *pty)
{
    return run_shell("cd /proc/%d && grep ctxt task/*/status && cut -d' ' -f14,15 stat",
                     (int)pty->job);
}

static bool sleeps_through(Pty *pty, const void *seconds)
{
    Run before = activity(pty);
    pty_linger(pty, *(const double *)seconds);
    Run after = activity(pty);
    const bool slept = before.status == 0 && strcmp(before.out, after.out) == 0;
    run_free(&before);
    run_free(&after);
    return slept;
}

START_TEST(an_idle_viewer_never_wakes)
{
    if (access("/proc/self/task", F_OK) != 0) {
        puts("SKIP: no /proc to count wake-ups in");
        return;
    }
    Pty *pty = viewing_start((PtySetup){0}, "--watch --threads 2 " BARN);
    pty_type(pty, " l 7");
    viewing_expect(pty, AS_XTERM "--view top " BARN);
    pty_wait(pty, sleeps_through, &(double){1.2}, "sleep");
    viewing_quit(pty, 0);
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("loop");
    TCase *tcase = suite_case(suite, "loop");
    tcase_add_test(tcase, it_draws_the_model_and_a_status_line);
    tcase_add_loop_test(tcase, it_follows_a_resize_to_any_size, 0, 5);
    tcase_add_test(tcase, frames_are_skipped_but_never_keys);
    tcase_add_test(tcase, spinning_goes_on_by_itself_within_the_frame_rate);
    tcase_add_test(tcase, an_answer_split_by_a_pause_is_not_taken_for_keys);
#ifndef __SANITIZE_THREAD__
    tcase_add_test(tcase, an_idle_viewer_never_wakes);
#endif
    return suite;
}
