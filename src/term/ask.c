#include "term/ask.h"

#include "base/clock.h"
#include "base/file.h"
#include "term/parser.h"
#include "term/probe.h"
#include "term/tty.h"

#include <signal.h>
#include <termios.h>

/* In seconds. Only a terminal that never answers costs this much; a later reply would reach the
 * shell. */
static const double LOCAL_PATIENCE = 1;
static const double REMOTE_PATIENCE = 3;

typedef struct {
    Probe probe;
    Capabilities *capabilities;
} Exchange;

static void take_reply(void *context, Event event)
{
    Exchange *exchange = context;
    if (event.kind == EVENT_REPLY) {
        probe_learn(&exchange->probe, exchange->capabilities, &event.reply);
    }
}

static void exchange_with(int tty, Capabilities *capabilities, bool graphics)
{
    /* Under GNU screen nothing marks the end of the wait for the background. */
    const unsigned topics = PROBE_CELL_SIZE | (capabilities->screen ? 0U : PROBE_BACKGROUND) |
                            (graphics ? PROBE_GRAPHICS : 0U);
    Exchange exchange = {.capabilities = capabilities};
    Buffer questions = {0};
    probe_ask(&exchange.probe, capabilities, topics, &questions);
    const bool asked = !questions.failed && file_write_all(tty, questions.bytes, questions.length);
    buffer_free(&questions);

    /* Byte by byte, so that what is typed after the last reply stays for the shell. */
    Parser parser = {.sink = take_reply, .context = &exchange};
    const double deadline = clock_now() + (capabilities->remote ? REMOTE_PATIENCE : LOCAL_PATIENCE);
    while (asked && probe_is_owed(&exchange.probe)) {
        const int byte = tty_read_byte(tty, deadline);
        if (byte < 0) {
            return;
        }
        parser_feed(&parser, &(char){(char)byte}, 1);
    }
}

static void ask_without_echo(int tty, Capabilities *capabilities, bool graphics)
{
    struct termios before;
    if (tcgetattr(tty, &before) != 0) {
        return;
    }
    struct termios quiet = before;
    quiet.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    quiet.c_lflag |= NOFLSH;
    quiet.c_cc[VMIN] = 1;
    quiet.c_cc[VTIME] = 0;
    if (tcsetattr(tty, TCSANOW, &quiet) != 0) {
        return;
    }
    if (!tty_has_input(tty, 0)) {
        exchange_with(tty, capabilities, graphics);
    }
    tcsetattr(tty, TCSANOW, &before);
}

void ask_terminal(Capabilities *capabilities, int descriptor, bool graphics)
{
    if (capabilities->console || !tty_is_foreground(descriptor)) {
        return;
    }
    FILE *keyboard = tty_open_keyboard(descriptor);
    if (keyboard == NULL) {
        return;
    }
    /* A signal waits until the modes are back and the replies are read. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    ask_without_echo(fileno(keyboard), capabilities, graphics);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    (void)fclose(keyboard);
}
