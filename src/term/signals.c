#include "term/signals.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "term/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#define ASK_POSITION "\033[6n"

enum {
    SECONDS_TO_END = 6,
    SECONDS_TO_ANSWER = 3,
    MILLISECONDS_TO_WRITE = 500,
    STACK_SIZE = 1 << 16
};

static void on_news(int number);
static void on_ending(int number);
static void on_fatal(int number);

/* SIGTTIN and SIGTTOU would stop us inside a call, which is restarted and stops us again each time
 * we are woken, so that `kill %1` is never heeded. Ignored, they make a read fail instead. */
static const struct {
    int number;
    void (*handler)(int);
} CAUGHT[] = {
    {SIGWINCH, on_news},  {SIGTSTP, on_news},   {SIGCONT, on_news},  {SIGINT, on_ending},
    {SIGTERM, on_ending}, {SIGQUIT, on_ending}, {SIGHUP, on_ending}, {SIGUSR1, on_ending},
    {SIGUSR2, on_ending}, {SIGXCPU, on_ending}, {SIGSEGV, on_fatal}, {SIGBUS, on_fatal},
    {SIGFPE, on_fatal},   {SIGILL, on_fatal},   {SIGABRT, on_fatal}, {SIGTRAP, on_fatal},
    {SIGSYS, on_fatal},   {SIGALRM, on_fatal},  {SIGTTIN, SIG_IGN},  {SIGTTOU, SIG_IGN},
};

/* The program's only mutable global: a handler can be handed nothing. */
static struct {
    volatile sig_atomic_t ending; /* the signal that has asked us to end, or 0 */
    int pipe[2];
    pid_t owner; /* a forked child inherits the handlers, but not the terminal */
    Rescue rescue;
    struct sigaction former[COUNT_OF(CAUGHT)];
    stack_t former_stack;
    char stack[STACK_SIZE]; /* for when the crash is an overflow of the stack */
} shared;

/* In a handler the signal is blocked, and so acts on its return. */
static void die_by(int number)
{
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    (void)raise(number);
}

static void on_news(int number)
{
    const int saved = errno;
    if (getpid() == shared.owner) {
        /* A full pipe wakes the loop anyway. */
        const ssize_t written = write(shared.pipe[1], &(char){(char)number}, 1);
        (void)written;
    }
    errno = saved;
}

static void on_ending(int number)
{
    if (getpid() != shared.owner) {
        die_by(number);
    } else if (shared.ending == 0) {
        shared.ending = number;
        alarm(SECONDS_TO_END);
        on_news(number);
    }
}

/* The reply is ESC [ row ; column R. */
static void await_position(int input)
{
    const double deadline = clock_now() + SECONDS_TO_ANSWER;
    bool after_digit = false;
    while (clock_now() < deadline) {
        const int byte = tty_read_byte(input, deadline);
        if (byte < 0 || (byte == 'R' && after_digit)) {
            return;
        }
        after_digit = byte >= '0' && byte <= '9';
    }
}

static void rescue_terminal(const Rescue *rescue)
{
    struct pollfd output = {.fd = rescue->output, .events = POLLOUT};
    if (poll(&output, 1, MILLISECONDS_TO_WRITE) > 0 &&
        file_write_all(rescue->output, rescue->text, strlen(rescue->text)) && rescue->may_ask &&
        !tty_is_background(rescue->input) &&
        file_write_all(rescue->output, ASK_POSITION, strlen(ASK_POSITION))) {
        await_position(rescue->input);
    }
    tcsetattr(rescue->input, TCSANOW, &rescue->modes);
}

static void on_fatal(int number)
{
    if (getpid() == shared.owner) {
        rescue_terminal(&shared.rescue);
    }
    die_by(number == SIGALRM && shared.ending != 0 ? shared.ending : number);
}

static bool open_pipe(int ends[2])
{
    if (pipe(ends) != 0) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
    }
    return true;
}

int signals_catch(const Rescue *rescue)
{
    if (!open_pipe(shared.pipe)) {
        return -1;
    }
    shared.owner = getpid();
    shared.rescue = *rescue;
    sigaltstack(&(stack_t){.ss_sp = shared.stack, .ss_size = STACK_SIZE}, &shared.former_stack);
    for (size_t i = 0; i < COUNT_OF(CAUGHT); i++) {
        struct sigaction action = {.sa_handler = CAUGHT[i].handler,
                                   .sa_flags = SA_RESTART | SA_ONSTACK};
        sigfillset(&action.sa_mask);
        sigaction(CAUGHT[i].number, NULL, &shared.former[i]);
        if (shared.former[i].sa_handler != SIG_IGN || CAUGHT[i].number == SIGWINCH) {
            sigaction(CAUGHT[i].number, &action, NULL);
        }
    }
    return shared.pipe[0];
}

bool signals_next(Event *event)
{
    char number = 0;
    if (read(shared.pipe[0], &number, 1) != 1) {
        return false;
    }
    *event = (Event){.signal = number,
                     .kind = number == SIGWINCH  ? EVENT_RESIZE
                             : number == SIGTSTP ? EVENT_SUSPEND
                             : number == SIGCONT ? EVENT_CONTINUE
                                                 : EVENT_END};
    return true;
}

int signals_ending(void)
{
    return shared.ending;
}

int signals_release(void)
{
    for (size_t i = 0; i < COUNT_OF(CAUGHT); i++) {
        sigaction(CAUGHT[i].number, &shared.former[i], NULL);
    }
    alarm(0);
    sigaltstack(&shared.former_stack, NULL);
    close(shared.pipe[0]);
    close(shared.pipe[1]);
    return shared.ending;
}
