#include "term/tty.h"

#include "base/clock.h"
#include "base/scalar.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

FILE *tty_open_keyboard(int output)
{
    /* The descriptor itself serves also after su, and without a controlling terminal. */
    const bool readable = (fcntl(output, F_GETFL) & O_ACCMODE) == O_RDWR;
    const char *name = readable ? NULL : ttyname(output);
    const int descriptor =
        readable ? fcntl(output, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                 : open(name != NULL ? name : "/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC);
    FILE *keyboard = descriptor >= 0 ? fdopen(descriptor, "r") : NULL;
    if (keyboard == NULL && descriptor >= 0) {
        close(descriptor);
    }
    return keyboard;
}

bool tty_has_input(int descriptor, double deadline)
{
    int ready = 0;
    do {
        ready =
            poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, tty_timeout(deadline));
    } while (ready < 0 && errno == EINTR);
    return ready > 0;
}

bool tty_is_gone(int descriptor)
{
    struct pollfd tty = {.fd = descriptor, .events = POLLIN};
    return poll(&tty, 1, 0) > 0 && (tty.revents & POLLHUP) != 0;
}

int tty_read_byte(int descriptor, double deadline)
{
    unsigned char byte = 0;
    return tty_has_input(descriptor, deadline) && read(descriptor, &byte, 1) == 1 ? byte : -1;
}

bool tty_is_foreground(int descriptor)
{
    return tcgetpgrp(descriptor) == getpgrp();
}

bool tty_is_background(int descriptor)
{
    const pid_t owner = tcgetpgrp(descriptor);
    return owner > 0 && owner != getpgrp();
}

bool tty_await_foreground(int descriptor)
{
    tcdrain(descriptor); /* the call that stops a background job without changing anything */
    return !tty_is_background(descriptor);
}

bool tty_is_serial(int descriptor)
{
    int lines = 0;
    return ioctl(descriptor, TIOCMGET, &lines) == 0;
}

pid_t tty_job(int descriptor)
{
    return tty_is_foreground(descriptor) ? 0 : getpid();
}

int tty_timeout(double deadline)
{
    return deadline == INFINITY ? -1
                                : (int)clamp((deadline - clock_now()) * 1000 + 0.999, 0, INT_MAX);
}
