#include "support/viewing.h"

#include "base/text.h"

#include <check.h>
#include <string.h>

Pty *viewing_start(PtySetup setup, const char *arguments)
{
    Pty *pty = pty_start(setup, "exec ttymesh %s", arguments);
    pty_wait_text(pty, STATUS_HINT);
    return pty;
}

void viewing_expect(Pty *pty, const char *arguments)
{
    const PtySetup setup = {.columns = pty->setup.columns, .rows = pty->setup.rows};
    const int rows = setup.rows - 1;
    /* Through a pipe, so that nothing but the flags decides the picture. */
    Pty *printed = pty_start(setup, "ttymesh --print --size %dx%d %s 2>/dev/null | cat",
                             setup.columns, rows, arguments);
    pty_wait_end(printed);
    ck_assert_int_gt(pty_ink(printed, rows), 0);
    pty_wait_same(pty, printed, rows);
    pty_close(printed);
}

void viewing_quit(Pty *pty, int status)
{
    pty_type(pty, "q");
    ck_assert_int_eq(pty_wait_end(pty), status);
    pty_assert_restored(pty);
    pty_close(pty);
}

void viewing_flags_after(Pty *pty, const char *keys, char flags[ERROR_TEXT_SIZE])
{
    pty_type(pty, keys);
    pty_type(pty, "yq");
    ck_assert_int_eq(pty_wait_end(pty), 0);
    /* They are the last line, and follow the last escape sequence. */
    buffer_add(&pty->output, "", 1);
    const char *start = strstr(strrchr(pty->output.bytes, '\033'), "--");
    ck_assert_ptr_nonnull(start);
    text_format(flags, ERROR_TEXT_SIZE, "%.*s", (int)strcspn(start, "\r\n"), start);
    pty_close(pty);
}
