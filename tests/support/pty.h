/* A command on a pseudo-terminal, with libvterm for the screen and a stand-in for the user's shell.
 * Every wait is for a condition; one that is not met in a minute fails the test and prints the
 * screen. */
#ifndef TTYMESH_TESTS_SUPPORT_PTY_H
#define TTYMESH_TESTS_SUPPORT_PTY_H

#include "base/buffer.h"

#include <sys/types.h>
#include <termios.h>
#include <vterm.h>

/* Zeroed, it is an xterm-256color of 80x24 that answers CSI 5n, 6n and DA1 and nothing else. */
typedef struct {
    int columns, rows;
    const char *term;
    bool mute;                   /* it answers nothing */
    const char *background;      /* the reply to OSC 11, such as "rgb:ffff/ffff/ffff" */
    int cell_width, cell_height; /* the reply to CSI 16 t */
    bool true_color, sixel, kitty;
} PtySetup;

typedef struct {
    PtySetup setup;
    pid_t job;     /* the command's process and its group: start it with `exec` to signal it */
    Buffer output; /* all that it has written */
    bool alternate_screen, cursor_hidden, mouse;
    bool holding; /* set it to keep answers back, as a slow link does; clear it to send them */
    bool stopped, ended;
    int status; /* as waitpid gives it */

    VTerm *vterm;
    int master, slave, reports;
    pid_t shell;
    struct termios first_modes;
    size_t shown, scanned; /* bytes of the output */
    Buffer unsent, held, text;
} Pty;

/* Runs a line of sh in the current folder, in the environment that run_shell gives, plus TERM. */
Pty *pty_start(PtySetup setup, const char *format, ...) PRINTF_LIKE(2, 3);

/* Kills the command if it still runs. */
void pty_close(Pty *pty);

void pty_type(Pty *pty, const char *keys);
void pty_resize(Pty *pty, int columns, int rows);
void pty_signal(const Pty *pty, int number);

/* What `fg` does. */
void pty_continue(Pty *pty);

/* What a shell does when its job has stopped. pty_continue is then like `bg`. */
void pty_take_terminal(Pty *pty);

/* What a dropped connection does. */
void pty_hang_up(Pty *pty);

typedef bool PtyCondition(Pty *pty, const void *context);

void pty_wait(Pty *pty, PtyCondition *condition, const void *context, const char *what);
void pty_wait_text(Pty *pty, const char *text);
void pty_wait_no_text(Pty *pty, const char *text);

/* For bytes in the output, at `from` or later. */
void pty_wait_output(Pty *pty, size_t from, const char *bytes);

/* Until the first `rows` rows equal those of another screen, such as one with --print's output. */
void pty_wait_same(Pty *pty, const Pty *other, int rows);

void pty_wait_stop(Pty *pty);

/* Returns the status as a shell gives it, once all the output is on the screen. */
int pty_wait_end(Pty *pty);

/* Lets time pass, to show that something does not happen. */
void pty_linger(Pty *pty, double seconds);

/* The screen in UTF-8, a line to a row; valid until the next call. */
const char *pty_text(Pty *pty);
bool pty_shows(Pty *pty, const char *text);
VTermScreenCell pty_cell(const Pty *pty, int column, int row);
bool pty_same(const Pty *pty, const Pty *other, int rows);

/* How many cells of the first `rows` rows show anything. */
int pty_ink(const Pty *pty, int rows);

/* Whether the output has these bytes at `from` or later. */
bool pty_wrote(const Pty *pty, size_t from, const char *bytes);

/* After an end or a stop: every mode is as it was, and the shell would read no stray answer. */
void pty_assert_restored(Pty *pty);

#endif
