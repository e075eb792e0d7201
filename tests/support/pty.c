#include "support/pty.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/job.h"
#include "support/run.h"

#include <check.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 60, STEP_MILLISECONDS = 10, BLOCK = 65536 };

static int on_property(VTermProp property, VTermValue *value, void *context)
{
    Pty *pty = context;
    if (property == VTERM_PROP_ALTSCREEN) {
        pty->alternate_screen = value->boolean;
    } else if (property == VTERM_PROP_CURSORVISIBLE) {
        pty->cursor_hidden = !value->boolean;
    } else if (property == VTERM_PROP_MOUSE) {
        pty->mouse = value->number != VTERM_PROP_MOUSE_NONE;
    }
    return 1;
}

/* libvterm's own answers differ between its versions; the setup decides ours. */
static void drop_answer(const char *bytes, size_t count, void *context)
{
    (void)bytes, (void)count, (void)context;
}

static void open_screen(Pty *pty)
{
    static const VTermScreenCallbacks callbacks = {.settermprop = on_property};
    pty->vterm = vterm_new(pty->setup.rows, pty->setup.columns);
    ck_assert_ptr_nonnull(pty->vterm);
    vterm_set_utf8(pty->vterm, 1);
    vterm_output_set_callback(pty->vterm, drop_answer, NULL);
    VTermScreen *screen = vterm_obtain_screen(pty->vterm);
    vterm_screen_set_callbacks(screen, &callbacks, pty);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);
}

static void set_window(const Pty *pty)
{
    const struct winsize window = {.ws_col = (unsigned short)pty->setup.columns,
                                   .ws_row = (unsigned short)pty->setup.rows};
    ck_assert_int_eq(ioctl(pty->master, TIOCSWINSZ, &window), 0);
}

static void open_tty(Pty *pty)
{
    pty->master = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(pty->master >= 0 && grantpt(pty->master) == 0 && unlockpt(pty->master) == 0);
    fcntl(pty->master, F_SETFD, FD_CLOEXEC);
    fcntl(pty->master, F_SETFL, O_NONBLOCK);
    pty->slave = open(ptsname(pty->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert_int_eq(tcgetattr(pty->slave, &pty->first_modes), 0);
    set_window(pty);
}

static void start_shell(Pty *pty, const char *line)
{
    enum { MOST_DESCRIPTORS = 256 };
    int ends[2];
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pty->shell = fork();
    ck_assert_int_ge(pty->shell, 0);
    if (pty->shell == 0) {
        /* Those of other ptys too, or they could not hang up. */
        for (int descriptor = STDERR_FILENO + 1; descriptor < MOST_DESCRIPTORS; descriptor++) {
            if (descriptor != pty->slave && descriptor != ends[1]) {
                close(descriptor);
            }
        }
        job_run(pty->slave, ends[1], line);
    }
    close(ends[1]);
    pty->reports = ends[0];
    int job = 0;
    ck_assert_int_eq(read(pty->reports, &job, sizeof job), sizeof job);
    pty->job = job;
}

Pty *pty_start(PtySetup setup, const char *format, ...)
{
    Pty *pty = memory_zeroed(1, sizeof *pty);
    ck_assert_ptr_nonnull(pty);
    pty->setup = setup;
    pty->setup.columns = setup.columns > 0 ? setup.columns : 80;
    pty->setup.rows = setup.rows > 0 ? setup.rows : 24;

    char line[8192];
    text_format(line, sizeof line, "%s export TERM='%s'; ", RUN_ENVIRONMENT,
                setup.term != NULL ? setup.term : "xterm-256color");
    va_list arguments;
    va_start(arguments, format);
    text_append_v(line, sizeof line, format, arguments);
    va_end(arguments);

    open_screen(pty);
    open_tty(pty);
    start_shell(pty, line);
    return pty;
}

void pty_close(Pty *pty)
{
    if (!pty->ended) {
        kill(-pty->job, SIGKILL);
    }
    pty_hang_up(pty);
    close(pty->slave);
    close(pty->reports);
    ck_assert_int_eq(waitpid(pty->shell, NULL, 0), pty->shell);
    vterm_free(pty->vterm);
    buffer_free(&pty->output);
    buffer_free(&pty->unsent);
    buffer_free(&pty->held);
    buffer_free(&pty->text);
    free(pty);
}

static bool ends_with(const Pty *pty, const char *query)
{
    const size_t length = strlen(query);
    return pty->scanned >= length &&
           memcmp(pty->output.bytes + pty->scanned - length, query, length) == 0;
}

/* Answers the query, if any, that ends at `scanned`. */
static void answer(Pty *pty)
{
    const PtySetup *setup = &pty->setup;
    if (ends_with(pty, "\033[5n")) {
        buffer_add_text(&pty->held, "\033[0n");
    } else if (ends_with(pty, "\033[6n")) {
        buffer_add_text(&pty->held, "\033[1;1R");
    } else if (ends_with(pty, "\033[c")) {
        buffer_add_text(&pty->held, setup->sixel ? "\033[?63;1;4;22c" : "\033[?63;1;22c");
    } else if (setup->background != NULL && ends_with(pty, "\033]11;?")) {
        buffer_printf(&pty->held, "\033]11;%s\033\\", setup->background);
    } else if (setup->cell_width > 0 && ends_with(pty, "\033[16t")) {
        buffer_printf(&pty->held, "\033[6;%d;%dt", setup->cell_height, setup->cell_width);
    } else if (setup->true_color && ends_with(pty, "\033P$qm")) {
        buffer_add_text(&pty->held, "\033P1$r0;48:2::1:2:3m\033\\");
    } else if (setup->kitty && ends_with(pty, ",a=q")) {
        buffer_add_text(&pty->held, "\033_Gi=31;OK\033\\");
    }
}

/* libvterm garbles a character that is split between two calls. */
static size_t whole_characters(const Buffer *output)
{
    for (size_t back = 1; back < UTF8_LONGEST && back <= output->length; back++) {
        const unsigned char byte = (unsigned char)output->bytes[output->length - back];
        const size_t needed = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 0;
        if (needed > back) {
            return output->length - back;
        }
    }
    return output->length;
}

static bool receive(Pty *pty)
{
    char *room = buffer_room(&pty->output, BLOCK);
    const ssize_t count = room != NULL ? read(pty->master, room, BLOCK) : -1;
    if (count <= 0) {
        return false;
    }
    pty->output.length += (size_t)count;
    const size_t whole = whole_characters(&pty->output);
    vterm_input_write(pty->vterm, pty->output.bytes + pty->shown, whole - pty->shown);
    pty->shown = whole;
    while (!pty->setup.mute && pty->scanned < pty->output.length) {
        pty->scanned++;
        answer(pty);
    }
    pty->scanned = pty->output.length;
    return true;
}

static void transmit(Pty *pty)
{
    Buffer *unsent = &pty->unsent;
    if (!pty->holding) {
        buffer_add(unsent, pty->held.bytes, pty->held.length);
        buffer_clear(&pty->held);
    }
    const ssize_t count =
        unsent->length > 0 ? write(pty->master, unsent->bytes, unsent->length) : 0;
    if (count > 0) {
        unsent->length -= (size_t)count;
        memmove(unsent->bytes, unsent->bytes + count, unsent->length);
    }
}

static void step(Pty *pty)
{
    transmit(pty);
    struct pollfd sources[] = {{.fd = pty->master, .events = POLLIN},
                               {.fd = pty->reports, .events = POLLIN}};
    poll(sources, COUNT_OF(sources), STEP_MILLISECONDS);
    receive(pty);
    if (sources[1].revents != 0) {
        ck_assert_int_eq(read(pty->reports, &pty->status, sizeof(int)), sizeof(int));
        pty->stopped = WIFSTOPPED(pty->status);
        pty->ended = !pty->stopped;
        while (receive(pty)) {
        }
    }
    transmit(pty);
}

void pty_type(Pty *pty, const char *keys)
{
    buffer_add_text(&pty->unsent, keys);
    transmit(pty);
}

void pty_resize(Pty *pty, int columns, int rows)
{
    pty->setup.columns = columns;
    pty->setup.rows = rows;
    vterm_set_size(pty->vterm, rows, columns);
    set_window(pty);
}

void pty_signal(const Pty *pty, int number)
{
    ck_assert_int_eq(kill(pty->job, number), 0);
}

void pty_continue(Pty *pty)
{
    pty->stopped = false;
    ck_assert_int_eq(kill(-pty->job, SIGCONT), 0);
}

static bool shell_has_terminal(Pty *pty, const void *unused)
{
    (void)unused;
    return tcgetpgrp(pty->master) == pty->shell;
}

void pty_take_terminal(Pty *pty)
{
    ck_assert_int_eq(kill(pty->shell, SIGUSR1), 0);
    pty_wait(pty, shell_has_terminal, NULL, "the shell to take the terminal");
}

void pty_hang_up(Pty *pty)
{
    if (pty->master >= 0) {
        close(pty->master);
        pty->master = -1;
    }
}

void pty_wait(Pty *pty, PtyCondition *condition, const void *context, const char *what)
{
    const double deadline = clock_now() + PATIENCE_SECONDS;
    while (!condition(pty, context)) {
        if (pty->ended || clock_now() > deadline) {
            (void)fputs(pty_text(pty), stderr);
            ck_abort_msg("%s while waiting for: %s", pty->ended ? "ended" : "timed out", what);
        }
        step(pty);
    }
}

void pty_linger(Pty *pty, double seconds)
{
    for (const double end = clock_now() + seconds; clock_now() < end;) {
        step(pty);
    }
}

bool pty_wrote(const Pty *pty, size_t from, const char *bytes)
{
    return from < pty->output.length && memmem(pty->output.bytes + from, pty->output.length - from,
                                               bytes, strlen(bytes)) != NULL;
}
