/* The half of pty.h that reads the screen and waits for what it shows. */
#include "support/pty.h"

#include "base/memory.h"
#include "base/text.h"

#include <check.h>
#include <poll.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

VTermScreenCell pty_cell(const Pty *pty, int column, int row)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(pty->vterm), (VTermPos){row, column}, &cell);
    if (cell.chars[0] == 0) {
        cell.chars[0] = ' ';
    }
    return cell;
}

const char *pty_text(Pty *pty)
{
    buffer_clear(&pty->text);
    for (int row = 0; row < pty->setup.rows; row++) {
        for (int column = 0; column < pty->setup.columns; column++) {
            const uint32_t glyph = pty_cell(pty, column, row).chars[0];
            char bytes[UTF8_LONGEST];
            if (glyph < CODE_POINT_INVALID) { /* else the right half of a wide character */
                buffer_add(&pty->text, bytes, text_encode(glyph, bytes));
            }
        }
        buffer_add_text(&pty->text, "\n");
    }
    buffer_add(&pty->text, "", 1);
    return pty->text.failed ? "" : pty->text.bytes;
}

bool pty_shows(Pty *pty, const char *text)
{
    return strstr(pty_text(pty), text) != NULL;
}

static bool same_color(VTermColor a, VTermColor b)
{
    if ((a.type | b.type) & VTERM_COLOR_DEFAULT_MASK) {
        return a.type == b.type;
    }
    return vterm_color_is_equal(&a, &b);
}

static bool same_cell(VTermScreenCell a, VTermScreenCell b)
{
    const bool blank = a.chars[0] == ' ' && !a.attrs.reverse;
    return a.chars[0] == b.chars[0] && a.attrs.reverse == b.attrs.reverse &&
           same_color(a.bg, b.bg) && (blank || same_color(a.fg, b.fg));
}

bool pty_same(const Pty *pty, const Pty *other, int rows)
{
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < pty->setup.columns; column++) {
            if (!same_cell(pty_cell(pty, column, row), pty_cell(other, column, row))) {
                return false;
            }
        }
    }
    return true;
}

int pty_ink(const Pty *pty, int rows)
{
    int count = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < pty->setup.columns; column++) {
            const VTermScreenCell cell = pty_cell(pty, column, row);
            count += cell.chars[0] != ' ' || !VTERM_COLOR_IS_DEFAULT_BG(&cell.bg);
        }
    }
    return count;
}

static bool has_text(Pty *pty, const void *text)
{
    return pty_shows(pty, text);
}

void pty_wait_text(Pty *pty, const char *text)
{
    pty_wait(pty, has_text, text, text);
}

static bool lacks_text(Pty *pty, const void *text)
{
    return !pty_shows(pty, text);
}

void pty_wait_no_text(Pty *pty, const char *text)
{
    pty_wait(pty, lacks_text, text, "a text to go");
}

typedef struct {
    size_t from;
    const char *bytes;
} Sought;

static bool has_output(Pty *pty, const void *context)
{
    const Sought *sought = context;
    return pty_wrote(pty, sought->from, sought->bytes);
}

void pty_wait_output(Pty *pty, size_t from, const char *bytes)
{
    pty_wait(pty, has_output, &(Sought){from, bytes}, "some output");
}

typedef struct {
    const Pty *other;
    int rows;
} Likeness;

static bool is_same(Pty *pty, const void *context)
{
    const Likeness *likeness = context;
    return pty_same(pty, likeness->other, likeness->rows);
}

void pty_wait_same(Pty *pty, const Pty *other, int rows)
{
    pty_wait(pty, is_same, &(Likeness){other, rows}, "the same picture");
}

static bool is_true(Pty *pty, const void *flag)
{
    (void)pty;
    return *(const bool *)flag;
}

void pty_wait_stop(Pty *pty)
{
    pty_wait(pty, is_true, &pty->stopped, "a stop");
}

int pty_wait_end(Pty *pty)
{
    pty_wait(pty, is_true, &pty->ended, "the end");
    return WIFEXITED(pty->status) ? WEXITSTATUS(pty->status) : 128 + WTERMSIG(pty->status);
}

static void assert_modes_restored(const Pty *pty)
{
    struct termios modes;
    ck_assert_int_eq(tcgetattr(pty->slave, &modes), 0);
    ck_assert_uint_eq(modes.c_iflag, pty->first_modes.c_iflag);
    ck_assert_uint_eq(modes.c_oflag, pty->first_modes.c_oflag);
    ck_assert_uint_eq(modes.c_lflag, pty->first_modes.c_lflag);
    ck_assert_mem_eq(modes.c_cc, pty->first_modes.c_cc, sizeof modes.c_cc);
}

/* Whether the output has set a private mode and not reset it since. */
static bool mode_is_set(const Pty *pty, int mode)
{
    char start[16];
    text_format(start, sizeof start, "\033[?%d", mode);
    const size_t length = strlen(start);
    for (size_t end = pty->output.length; end-- > length;) {
        if (memcmp(pty->output.bytes + end - length, start, length) == 0) {
            return pty->output.bytes[end] == 'h';
        }
    }
    return false;
}

static void assert_pen_plain(const Pty *pty)
{
    const VTermState *state = vterm_obtain_state(pty->vterm);
    VTermValue value;
    vterm_state_get_penattr(state, VTERM_ATTR_FOREGROUND, &value);
    ck_assert(VTERM_COLOR_IS_DEFAULT_FG(&value.color));
    vterm_state_get_penattr(state, VTERM_ATTR_BACKGROUND, &value);
    ck_assert(VTERM_COLOR_IS_DEFAULT_BG(&value.color));
    vterm_state_get_penattr(state, VTERM_ATTR_REVERSE, &value);
    ck_assert(!value.boolean);
}

/* Types a line as the user would at the prompt: nothing may come before it. */
static void assert_input_clean(Pty *pty)
{
    pty->holding = false;
    pty_linger(pty, 0.001);
    pty_type(pty, "\n");
    char line[256];
    ck_assert_int_eq(poll(&(struct pollfd){.fd = pty->slave, .events = POLLIN}, 1, 60000), 1);
    ck_assert_msg(read(pty->slave, line, sizeof line) == 1, "an answer has leaked to the shell");
}

void pty_assert_restored(Pty *pty)
{
    static const int modes[] = {1000, 1002, 1006, 2004, 2026};
    assert_modes_restored(pty);
    ck_assert(!pty->alternate_screen);
    ck_assert(!pty->cursor_hidden);
    ck_assert(!pty->mouse);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        ck_assert_msg(!mode_is_set(pty, modes[i]), "mode %d is still set", modes[i]);
    }
    assert_pen_plain(pty);
    assert_input_clean(pty);
}
