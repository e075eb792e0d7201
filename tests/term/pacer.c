/* The pacer against a simulated clock and link. */
#include "term/pacer.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "support/random.h"
#include "support/suite.h"

#include <math.h>

#define TICK 0.001
#define KILOBITS 125.0

enum { EXACT_FRAME = 70000, QUESTION = 4, MOST_ANSWERS = 4096, FRAMES_A_SECOND = 60 };

/* A sender that always has a new frame, a queue without limit, and a terminal behind it. */
typedef struct {
    Pacer pacer;
    double rate, round_trip;
    double jitter; /* the most by which an answer is held up */
    bool mute, answers_at_once;
    size_t answers_to_lose;

    double now, next_frame, idle_at;
    double answers[MOST_ANSWERS];
    size_t answers_sent, answers_read;
    Random random;
} Link;

typedef struct {
    double frames_a_second, bytes_a_second;
    double worst_lag; /* from sending a frame until it has crossed the bottleneck */
    size_t smallest_frame;
} Outcome;

static Link link_of(double kilobits, double round_trip, LinkHints hints)
{
    Link link = {.rate = kilobits * KILOBITS, .round_trip = round_trip, .now = 100};
    pacer_init(&link.pacer, hints);
    return link;
}

static void transmit(Link *link, size_t bytes)
{
    link->idle_at = fmax(link->idle_at, link->now) + (double)bytes / link->rate;
    if (!pacer_send(&link->pacer, bytes, link->now) || link->mute) {
        return;
    }
    if (link->answers_to_lose > 0) {
        link->answers_to_lose--;
        return;
    }
    const double delay = link->round_trip + random_between(&link->random, 0, link->jitter);
    ck_assert_uint_lt(link->answers_sent, MOST_ANSWERS);
    link->answers[link->answers_sent++] = link->answers_at_once ? link->now : link->idle_at + delay;
}

static void read_answers(Link *link)
{
    while (link->answers_read < link->answers_sent &&
           link->answers[link->answers_read] <= link->now) {
        link->answers_read++;
        pacer_answer(&link->pacer, link->now);
    }
}

static Outcome run(Link *link, double seconds)
{
    Outcome outcome = {.smallest_frame = SIZE_MAX};
    for (long tick = lround(seconds / TICK); tick > 0; tick--) {
        link->now += TICK;
        read_answers(link);
        if (link->now < pacer_ready_at(&link->pacer)) {
            continue;
        }
        if (pacer_wants_probe(&link->pacer)) {
            transmit(link, QUESTION);
        } else if (link->now >= link->next_frame) {
            const size_t bytes = size_min(EXACT_FRAME, pacer_budget(&link->pacer));
            transmit(link, bytes);
            link->next_frame = link->now + 1.0 / FRAMES_A_SECOND - TICK;
            outcome.frames_a_second += 1 / seconds;
            outcome.bytes_a_second += (double)bytes / seconds;
            outcome.worst_lag = fmax(outcome.worst_lag, link->idle_at - link->now);
            outcome.smallest_frame = size_min(outcome.smallest_frame, bytes);
        }
    }
    return outcome;
}

static const LinkHints SSH = {.remote = true};

static const struct {
    double kilobits, round_trip;
} LINKS[] = {{56, 0.2}, {256, 0.05}, {256, 0.6}, {2000, 0.02}, {10000, 0.25}, {20000, 0.1}};

START_TEST(fills_a_link_without_queueing)
{
    Link link = link_of(LINKS[_i].kilobits, LINKS[_i].round_trip, SSH);
    ck_assert_double_lt(run(&link, 6).worst_lag, 0.7);
    const Outcome outcome = run(&link, 5);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.bytes_a_second, 0.85 * link.rate);
    ck_assert_double_gt(outcome.frames_a_second, 12);
    ck_assert_double_eq_tol(link.pacer.round_trip, link.round_trip, 0.01);
    ck_assert_double_eq_tol(link.pacer.rate / link.rate, 1, 0.15);
}
END_TEST

START_TEST(jitter_neither_starves_nor_floods)
{
    Link link = link_of(LINKS[_i].kilobits, LINKS[_i].round_trip, SSH);
    link.jitter = 0.03;
    run(&link, 6);
    const Outcome outcome = run(&link, 20);
    ck_assert_double_lt(outcome.worst_lag, 0.25);
    ck_assert_double_gt(outcome.bytes_a_second, 0.5 * link.rate);
    ck_assert_double_gt(outcome.frames_a_second, 9);
}
END_TEST

START_TEST(the_first_piece_goes_at_once_and_is_small_over_ssh)
{
    const Link link = link_of(256, 0.05, SSH);
    ck_assert_double_le(pacer_ready_at(&link.pacer), link.now);
    ck_assert_double_lt((double)pacer_budget(&link.pacer) / link.rate, 0.1);
}
END_TEST

START_TEST(a_local_terminal_gets_every_frame_exactly)
{
    Link link = link_of(80000, 0.001, (LinkHints){0});
    const Outcome outcome = run(&link, 3);
    ck_assert_uint_eq(outcome.smallest_frame, EXACT_FRAME);
    ck_assert_double_gt(outcome.frames_a_second, FRAMES_A_SECOND - 2);
    ck_assert(!pacer_is_slow(&link.pacer));
}
END_TEST

START_TEST(a_fast_link_gets_exact_frames_but_no_glides_if_it_is_long)
{
    Link link = link_of(20000, _i == 0 ? 0.1 : 0.005, SSH);
    run(&link, 2);
    const Outcome outcome = run(&link, 5);
    ck_assert_uint_eq(outcome.smallest_frame, EXACT_FRAME);
    ck_assert_double_gt(outcome.frames_a_second, 30);
    ck_assert(pacer_is_slow(&link.pacer) == (_i == 0));
}
END_TEST

/* As under sudo, in a container or on a serial line. */
START_TEST(a_slow_link_is_found_without_a_hint)
{
    Link link = link_of(256, 0.05, (LinkHints){0});
    ck_assert_double_lt(run(&link, 8).worst_lag, 2.1 * EXACT_FRAME / link.rate);
    const Outcome outcome = run(&link, 5);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.frames_a_second, 12);
}
END_TEST

/* Its first answer takes longer than a terminal that has said nothing is given. */
START_TEST(a_terminal_that_has_replied_is_not_taken_for_mute_on_a_modem)
{
    Link link = link_of(_i == 0 ? 9.6 : 14.4, 0.05, SSH);
    pacer_expect_answer(&link.pacer, true);
    const double first_piece = (double)pacer_budget(&link.pacer) / link.rate;
    ck_assert_double_lt(run(&link, 10).worst_lag, 2.1 * first_piece);
    ck_assert_double_lt(run(&link, 5).worst_lag, 0.5);
}
END_TEST

START_TEST(follows_a_link_that_narrows_lengthens_and_widens)
{
    static const double STAGES[][2] = {{2000, 0.05}, {256, 0.05}, {256, 0.4}, {5000, 0.03}};
    Link link = link_of(2000, 0.05, SSH);
    for (size_t i = 0; i < COUNT_OF(STAGES); i++) {
        link.rate = STAGES[i][0] * KILOBITS;
        link.round_trip = STAGES[i][1];
        ck_assert_double_lt(run(&link, 6).worst_lag, 1.5);
        const Outcome outcome = run(&link, 3);
        ck_assert_double_lt(outcome.worst_lag, 0.12);
        ck_assert_double_gt(outcome.bytes_a_second, 0.8 * link.rate);
    }
}
END_TEST

START_TEST(a_stalled_link_is_not_buried)
{
    Link link = link_of(256, 0.05, SSH);
    run(&link, 3);
    link.idle_at = link.now + 20;
    ck_assert_double_lt(20 * run(&link, 20).bytes_a_second / link.rate, 1.2);
    run(&link, 3);
    const Outcome outcome = run(&link, 3);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.frames_a_second, 12);
}
END_TEST

START_TEST(recovers_from_lost_answers)
{
    Link link = link_of(256, 0.05, SSH);
    run(&link, 3);
    link.answers_to_lose = (size_t)_i;
    run(&link, 10);
    const Outcome outcome = run(&link, 3);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.bytes_a_second, 0.85 * link.rate);
    ck_assert_uint_eq(pacer_answers_owed(&link.pacer), link.answers_sent - link.answers_read);
}
END_TEST

START_TEST(a_mute_terminal_gets_a_cap_and_no_more_questions)
{
    Link link = link_of(256, 0.05, (LinkHints){.remote = true, .mute = _i == 1});
    link.mute = true;
    run(&link, 3);
    const Outcome outcome = run(&link, 20);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.frames_a_second, 12);
    ck_assert_uint_le(link.pacer.asked, _i == 1 ? 0 : 2);
    ck_assert_double_lt(pacer_deadline(&link.pacer), link.now);
}
END_TEST

START_TEST(answers_from_a_remote_tmux_lift_no_cap)
{
    const double stated = _i == 0 ? 256 : 0;
    Link link = link_of(_i == 0 ? 256 : 1000, 0.05,
                        (LinkHints){.bandwidth = stated, .remote = true, .multiplexed = true});
    link.answers_at_once = true;
    const Outcome outcome = run(&link, 20);
    ck_assert_double_lt(outcome.worst_lag, 0.12);
    ck_assert_double_gt(outcome.bytes_a_second, 0.6 * link.rate);
}
END_TEST

START_TEST(a_stated_bandwidth_holds_on_a_fast_link)
{
    Link link = link_of(100000, 0.001, (LinkHints){.bandwidth = 500});
    const double used = run(&link, 10).bytes_a_second / (500 * KILOBITS);
    ck_assert_double_le(used, 1);
    ck_assert_double_gt(used, 0.85);
}
END_TEST

START_TEST(the_deadline_outlasts_the_answers_that_are_owed)
{
    Link link = link_of(LINKS[_i].kilobits, LINKS[_i].round_trip, SSH);
    for (int step = 0; step < 100; step++) {
        run(&link, 0.05);
        ck_assert_uint_eq(pacer_answers_owed(&link.pacer), link.answers_sent - link.answers_read);
        ck_assert_double_ge(pacer_deadline(&link.pacer), link.answers[link.answers_sent - 1]);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("pacer");
    TCase *tests = suite_case(suite, "pacer");
    tcase_add_loop_test(tests, fills_a_link_without_queueing, 0, COUNT_OF(LINKS));
    tcase_add_loop_test(tests, jitter_neither_starves_nor_floods, 0, COUNT_OF(LINKS));
    tcase_add_test(tests, the_first_piece_goes_at_once_and_is_small_over_ssh);
    tcase_add_test(tests, a_local_terminal_gets_every_frame_exactly);
    tcase_add_loop_test(tests, a_fast_link_gets_exact_frames_but_no_glides_if_it_is_long, 0, 2);
    tcase_add_test(tests, a_slow_link_is_found_without_a_hint);
    tcase_add_loop_test(tests, a_terminal_that_has_replied_is_not_taken_for_mute_on_a_modem, 0, 2);
    tcase_add_test(tests, follows_a_link_that_narrows_lengthens_and_widens);
    tcase_add_test(tests, a_stalled_link_is_not_buried);
    tcase_add_loop_test(tests, recovers_from_lost_answers, 1, 4);
    tcase_add_loop_test(tests, a_mute_terminal_gets_a_cap_and_no_more_questions, 0, 2);
    tcase_add_loop_test(tests, answers_from_a_remote_tmux_lift_no_cap, 0, 2);
    tcase_add_test(tests, a_stated_bandwidth_holds_on_a_fast_link);
    tcase_add_loop_test(tests, the_deadline_outlasts_the_answers_that_are_owed, 0, COUNT_OF(LINKS));
    return suite;
}
