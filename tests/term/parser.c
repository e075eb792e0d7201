/* The sequences are those of "XTerm Control Sequences", or as the named terminal sends them. */
#include "term/parser.h"
#include "base/buffer.h"
#include "base/clock.h"
#include "base/memory.h"
#include "support/random.h"
#include "support/suite.h"
#include "term/input.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    const char *bytes;
    const char *events; /* as `describe` writes them */
} Sample;

static const Sample CASES[] = {
    {"q", "q "},
    {"[0n", "[ 0 n "},
    {"\t\x03\x1a", "U+9 U+3 U+1A "},
    {"\xc3\xa9\xe2\x82\xac\xf0\x9f\x99\x82", "U+E9 U+20AC U+1F642 "},
    {"\xc3q", "q "},
    {"\x9b\xc0\x80\x80\x80p", "p "},

    {"\033[A\033[B\033[C\033[D", "up down right left "},
    {"\033OA\033OD", "up left "},
    {"\033[1;2A\033[1;2D\033O2B", "shift-up shift-left shift-down "},
    {"\033[1;5C\033[1;6C", "right shift-right "},
    {"\033[a\033[d", "shift-up shift-left "}, /* rxvt */
    {"\033[2$p", "p "},                       /* rxvt's Shift-Insert */
    {"\033[[Ap", "p "},                       /* the Linux console's F1 */
    {"\033Oq\033Ow\033Ok\033Om", "1 7 + - "},
    {"\033OP\033[15~\033[3;5~\033[I\033[?2026;2$y", ""},
    {"\033p", "U+1B p "},
    {"\033\033[A", "U+1B up "},
    {"\033]q\033Pq\033_q", "U+1B ] q U+1B P q U+1B _ q "},
    {"\033[1;\x03", "U+3 "},
    {"\033[1\033[B", "down "},

    {"\033[<0;1;1M\033[<32;300;41M\033[<0;300;41m",
     "press 0 at 0,0 drag 0 at 299,40 release 0 at 299,40 "},
    {"\033[<2;5;6M\033[<33;5;6M\033[<36;5;6M", "press 2 at 4,5 drag 1 at 4,5 drag 0+ at 4,5 "},
    {"\033[<64;9;3M\033[<65;9;3M", "wheel-up 3 at 8,2 wheel-down 3 at 8,2 "},
    {"\033[<66;9;3M\033[<128;9;3M\033[<0;0;0M\033[<0;99999999999;1M", ""},
    {"\033[M !\"\033[M@\xff\xc3\033[M#!!", "press 0 at 0,1 drag 0 at 222,162 release 3 at 0,0 "},
    {"\033[M`qq", "wheel-up 3 at 80,80 "},

    {"\033[200~q\x03\033[A\033[20\033\033[201~p", "p "},

    {"\033[0n", "answer "},
    {"\033[?63;1;2;4;6c\033[?64;1;2;6;9;42c\033[?1;4c\033[?62;c",
     "sixel 1 sixel 0 sixel 0 sixel 0 "},
    {"\033[>41;379;0c", ""},
    {"\033]11;rgb:ffff/8080/0000\033\\", "background ff8000 "},
    {"\033]11;rgb:f/80/123\a", "background ff8012 "},
    {"\033]11;rgba:1e1e/1e1e/2e2e/ffff\a", "background 1e1e2e "},
    {"\033]11;rgb:ff/ff\a\033]11;rgb:fffff/0/0\a\033]11;?\a\033]10;rgb:0/0/0\a", ""},
    {"\033]11;rgb:\033[A", "up "},
    {"\033[6;17;8t\033[4;480;640t", "cell 8x17 "},
    {"\033[?1;0;256S\033[?1;3;0S", "registers 256 "},
    {"\033P1$r0;48:2::1:2:3m\033\\\033P1$r48:2:1:2:3m\033\\", "true-color 1 true-color 1 "},
    {"\033P1$r0;48;5;16m\033\\\033P0$r\033\\", "true-color 0 true-color 0 "},
    {"\033P>|XTerm(379)\033\\\033P>|kitty(0.26.5)\033\\", "xterm 1 xterm 0 "},
    {"\033_Gi=31;OK\033\\\033_Gi=31;ENOTSUPPORTED:no\033\\", "kitty 1 kitty 0 "},
};

static void describe_key(Buffer *text, Key key)
{
    static const char *const arrows[] = {"up",       "down",       "right",       "left",
                                         "shift-up", "shift-down", "shift-right", "shift-left"};
    if (key >= PRESS_UP) {
        buffer_printf(text, "%s ", arrows[key - PRESS_UP]);
    } else if (key > ' ' && key <= '~') {
        buffer_printf(text, "%c ", (char)key);
    } else {
        buffer_printf(text, "U+%X ", (unsigned)key);
    }
}

static void describe_reply(Buffer *text, const Reply *reply)
{
    const Rgba color = reply->color;
    if (reply->kind == REPLY_BACKGROUND) {
        buffer_printf(text, "background %02x%02x%02x ", color.r, color.g, color.b);
    } else if (reply->kind == REPLY_CELL_SIZE) {
        buffer_printf(text, "cell %dx%d ", reply->width, reply->height);
    } else if (reply->kind == REPLY_SIXEL_COLORS) {
        buffer_printf(text, "registers %d ", reply->count);
    } else {
        static const char *const names[] = {[REPLY_ATTRIBUTES] = "sixel",
                                            [REPLY_TRUE_COLOR] = "true-color",
                                            [REPLY_NAME] = "xterm",
                                            [REPLY_KITTY] = "kitty"};
        buffer_printf(text, "%s %d ", names[reply->kind], reply->yes);
    }
}

static void describe(void *text, Event event)
{
    static const char *const actions[] = {"press", "drag", "release", "wheel-up", "wheel-down"};
    if (event.kind == EVENT_KEY) {
        describe_key(text, event.key);
    } else if (event.kind == EVENT_MOUSE) {
        const Mouse *mouse = &event.mouse;
        buffer_printf(text, "%s %d%s at %d,%d ", actions[mouse->action], (int)mouse->button,
                      mouse->modified ? "+" : "", mouse->column, mouse->row);
    } else if (event.kind == EVENT_REPLY) {
        describe_reply(text, &event.reply);
    } else {
        buffer_add_text(text, "answer ");
    }
}

static void assert_events(Buffer *text, const char *expected)
{
    buffer_add(text, "", 1);
    ck_assert_str_eq(text->bytes, expected);
    buffer_free(text);
}

START_TEST(a_sample_means_the_same_split_at_any_byte)
{
    for (const Sample *sample = CASES; sample < CASES + COUNT_OF(CASES); sample++) {
        const size_t length = strlen(sample->bytes);
        for (size_t split = 0; split <= length; split++) {
            Buffer text = {0};
            Parser parser = {.sink = describe, .context = &text};
            parser_feed(&parser, sample->bytes, split);
            parser_feed(&parser, sample->bytes + split, length - split);
            assert_events(&text, sample->events);
            ck_assert_int_eq(parser.state, PARSER_GROUND);
        }
    }
}
END_TEST

START_TEST(samples_in_any_order_and_any_pieces_keep_their_meanings)
{
    Random random = {(uint64_t)_i};
    Buffer stream = {0};
    Buffer expected = {0};
    for (int i = 0; i < 1000; i++) {
        const Sample *sample = &CASES[random_below(&random, COUNT_OF(CASES))];
        buffer_add_text(&stream, sample->bytes);
        buffer_add_text(&expected, sample->events);
    }
    buffer_add(&expected, "", 1);

    Buffer text = {0};
    Parser parser = {.sink = describe, .context = &text};
    for (size_t at = 0, piece = 0; at < stream.length; at += piece) {
        piece = _i == 0 ? 1 : 1 + random_below(&random, 40);
        piece = piece < stream.length - at ? piece : stream.length - at;
        parser_feed(&parser, stream.bytes + at, piece);
    }
    assert_events(&text, expected.bytes);
    buffer_free(&stream);
    buffer_free(&expected);
}
END_TEST

START_TEST(after_any_noise_and_a_pause_the_next_key_is_read)
{
    static const char alphabet[] = "\033\033\033[[]OP_GM<?;;0123456789~$\\\amnc\xc3\xa9";
    Random random = {7};
    for (int round = 0; round < 2000; round++) {
        Buffer text = {0};
        Parser parser = {.sink = describe, .context = &text};
        for (size_t left = random_below(&random, 30); left > 0; left--) {
            parser_feed(&parser, &alphabet[random_below(&random, sizeof alphabet)], 1);
        }
        parser_give_up(&parser);
        buffer_clear(&text);
        parser_feed(&parser, "q", 1);
        assert_events(&text, "q ");
    }
}
END_TEST

START_TEST(a_pause_makes_a_lone_escape_a_key_and_drops_half_a_sequence)
{
    Buffer text = {0};
    Parser parser = {.sink = describe, .context = &text};
    parser_feed(&parser, "\033", 1);
    ck_assert_uint_eq(text.length, 0);
    parser_give_up(&parser);
    parser_feed(&parser, "[\033[<0;1", 7);
    parser_give_up(&parser);
    parser_feed(&parser, "m", 1);
    assert_events(&text, "U+1B [ m ");
}
END_TEST

START_TEST(an_overlong_sequence_is_dropped_whole)
{
    static const char *const ends[][2] = {{"\033[", "A"}, {"\033]11;rgb:0/0/0/", "\a"}};
    Buffer text = {0};
    Parser parser = {.sink = describe, .context = &text};
    parser_feed(&parser, ends[_i][0], strlen(ends[_i][0]));
    for (int i = 0; i < 10 * PARSER_BODY_SIZE; i++) {
        parser_feed(&parser, "0", 1);
    }
    parser_feed(&parser, ends[_i][1], 1);
    parser_feed(&parser, "q", 1);
    assert_events(&text, "q ");
}
END_TEST

static const struct {
    bool distant;
    const char *before;
    double pause;
    const char *after, *events;
} PAUSES[] = {
    {false, "\033", 0.1, "[C", "U+1B [ C "},   {true, "\033", 0.1, "[C", "right "},
    {true, "\033", 1, "[C", "U+1B [ C "},      {false, "\033[200~a", 10, "q\033[201~p", "p "},
    {false, "\033[200~a", 10, "\x03", "U+3 "}, {false, "\033[200~a", 100, "p", "p "},
};

static void arrive(Input *input, int pipe, const char *bytes)
{
    ck_assert_int_eq(write(pipe, bytes, strlen(bytes)), strlen(bytes));
    input_wait(input, 0, -1);
}

START_TEST(the_rest_of_a_sequence_is_awaited_for_as_long_as_it_may_take)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    Input input;
    input_open(&input, ends[0]);
    input.distant = PAUSES[_i].distant;
    arrive(&input, ends[1], PAUSES[_i].before);
    input.last_read = clock_now() - PAUSES[_i].pause;
    input_wait(&input, 0, -1);
    arrive(&input, ends[1], PAUSES[_i].after);

    Buffer text = {0};
    for (Event event; input_take(&input, NULL, &event);) {
        describe(&text, event);
    }
    assert_events(&text, PAUSES[_i].events);
    input_close(&input);
    close(ends[0]);
    close(ends[1]);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("parser");
    TCase *tcase = suite_case(suite, "parser");
    tcase_add_test(tcase, a_sample_means_the_same_split_at_any_byte);
    tcase_add_loop_test(tcase, samples_in_any_order_and_any_pieces_keep_their_meanings, 0, 5);
    tcase_add_test(tcase, after_any_noise_and_a_pause_the_next_key_is_read);
    tcase_add_test(tcase, a_pause_makes_a_lone_escape_a_key_and_drops_half_a_sequence);
    tcase_add_loop_test(tcase, an_overlong_sequence_is_dropped_whole, 0, 2);
    tcase_add_loop_test(tcase, the_rest_of_a_sequence_is_awaited_for_as_long_as_it_may_take, 0,
                        COUNT_OF(PAUSES));
    return suite;
}
