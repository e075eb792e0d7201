#include "term/modes.h"

#include "base/file.h"
#include "base/text.h"
#include "term/tty.h"

#include <curses.h>
#include <string.h>
#include <unistd.h>

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"
/* Buttons, then drags, then the encoding that has no limit on the column. */
#define MOUSE_ON "\033[?1000h\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1002l\033[?1000l\033[?1006l"
/* For a frame that was cut short: ends any string, then synchronised output. */
#define FRAME_OFF "\033\\\033[?2026l"
/* A move stops at the edge, wherever that is by then. */
#define CLEAR_LAST_ROW "\033[999;1H\033[K"

bool modes_prepare_rescue(const Capabilities *capabilities, int keyboard, Rescue *rescue)
{
    const Terminfo *terminfo = &capabilities->terminfo;
    *rescue = (Rescue){.input = keyboard, .output = STDOUT_FILENO, .may_ask = capabilities->ansi};
    text_format(rescue->text, sizeof rescue->text, "%s%s%s%s%s",
                capabilities->ansi ? FRAME_OFF MOUSE_OFF PASTE_OFF : "", terminfo->plain,
                capabilities->ansi ? CLEAR_LAST_ROW : "", terminfo->show_cursor,
                terminfo->leave_screen);
    return tcgetattr(keyboard, &rescue->modes) == 0;
}

static void take_control_keys(void)
{
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) == 0) {
        modes.c_cc[VINTR] = _POSIX_VDISABLE;
        modes.c_cc[VQUIT] = _POSIX_VDISABLE;
        modes.c_cc[VSUSP] = _POSIX_VDISABLE;
        modes.c_lflag &= ~(tcflag_t)IEXTEN;
        /* Ctrl-S would block the viewer in a write, deaf to keys; but a real line may need it. */
        if (!tty_is_serial(STDOUT_FILENO)) {
            modes.c_iflag &= ~(tcflag_t)IXON;
        }
        tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
    }
}

Screen *modes_enter(const Capabilities *capabilities, FILE *keyboard)
{
    /* curses sets the scrolling region by the size, so a stale LINES must not decide that. */
    use_env(FALSE);
    use_tioctl(TRUE);
    Screen *screen = newterm(capabilities->terminfo.name, stdout, keyboard);
    if (screen != NULL) {
        cbreak();
        noecho();
        take_control_keys();
        def_prog_mode();
        curs_set(0);
        delay_output(0); /* flushes curses' buffer, as refresh would after clearing the screen */
    }
    return screen;
}

void modes_renew(void)
{
    reset_prog_mode();
}

void modes_clear_last_row(const Capabilities *capabilities, Buffer *out)
{
    terminfo_expand(out, capabilities->terminfo.move, (int)capabilities->rows - 1, 0);
    buffer_add_text(out, capabilities->terminfo.clear_line);
}

static void send_text(const char *text)
{
    (void)file_write_all(STDOUT_FILENO, text, strlen(text));
}

/* A shell that has taken the terminal back has often set modes of its own, and those stay. */
static void restore_from_background(void)
{
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) == 0 && modes.c_cc[VINTR] == _POSIX_VDISABLE) {
        reset_shell_mode();
    }
}

void modes_leave(Screen *screen, const Capabilities *capabilities)
{
    if (tty_is_background(STDOUT_FILENO)) { /* where endwin would undo the shell's modes */
        send_text(capabilities->terminfo.show_cursor);
        send_text(capabilities->terminfo.leave_screen);
    } else {
        /* Without an alternate screen, the prompt goes on the last row. */
        resize_term((int)capabilities->rows, (int)capabilities->columns);
        endwin();
    }
    /* Asked anew, since the terminal may have been taken meanwhile. */
    if (tty_is_background(STDOUT_FILENO)) {
        restore_from_background();
    }
    delscreen(screen);
}

void modes_start_reports(const Capabilities *capabilities, bool mouse, Buffer *out)
{
    if (capabilities->ansi) {
        buffer_add_text(out, mouse && !capabilities->console ? PASTE_ON MOUSE_ON : PASTE_ON);
    }
}

void modes_stop_reports(const Capabilities *capabilities, Buffer *out)
{
    if (capabilities->ansi) {
        buffer_add_text(out, capabilities->console ? PASTE_OFF : MOUSE_OFF PASTE_OFF);
    }
}
