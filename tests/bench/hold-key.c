/* hold-key KEYS_A_SECOND COMMAND: runs the viewer on a pty of 200x50 that answers at once, holds an
 * arrow key in several bursts, and prints the medians of the frames a second and of the
 * milliseconds from the last key to the last byte of the sharp picture. */
#include "base/clock.h"
#include "base/file.h"
#include "support/job.h"
#include "term/tty.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum { BURSTS = 5, TAIL_SIZE = 8 };

static const double burst_seconds = 1.5;
static const double quiet_seconds = 1; /* without output, after which the picture counts as done */

typedef struct {
    int master;
    char tail[TAIL_SIZE]; /* the latest bytes */
    int frames;
    double last_output;
    bool drawn; /* the status line has been seen */
} Watcher;

static _Noreturn void fail(const char *why)
{
    (void)fprintf(stderr, "hold-key: %s\n", why);
    exit(EXIT_FAILURE);
}

static void type(const Watcher *watcher, const char *bytes)
{
    if (!file_write_all(watcher->master, bytes, strlen(bytes))) {
        fail("cannot write to the pty");
    }
}

static bool just_saw(const Watcher *watcher, const char *bytes)
{
    return memcmp(watcher->tail + TAIL_SIZE - strlen(bytes), bytes, strlen(bytes)) == 0;
}

static void take_byte(Watcher *watcher, char byte)
{
    memmove(watcher->tail, watcher->tail + 1, TAIL_SIZE - 1);
    watcher->tail[TAIL_SIZE - 1] = byte;
    if (just_saw(watcher, "\033[5n")) {
        type(watcher, "\033[0n");
    } else if (just_saw(watcher, "\033[c")) {
        type(watcher, "\033[?62c");
    }
    watcher->frames += just_saw(watcher, "\033[?2026l");
    watcher->drawn = watcher->drawn || just_saw(watcher, "help");
}

/* False if nothing has come by the deadline. */
static bool watch(Watcher *watcher, double deadline)
{
    char bytes[65536];
    if (!tty_has_input(watcher->master, deadline)) {
        return false;
    }
    const ssize_t count = read(watcher->master, bytes, sizeof bytes);
    if (count <= 0) {
        fail("cannot read from the pty");
    }
    watcher->last_output = clock_now();
    for (ssize_t i = 0; i < count; i++) {
        take_byte(watcher, bytes[i]);
    }
    return true;
}

static void watch_until_quiet(Watcher *watcher, double seconds)
{
    while (watch(watcher, clock_now() + seconds)) {
    }
}

static void measure_burst(Watcher *watcher, double rate, double *frame_rate, double *sharpening)
{
    const int keys = (int)(rate * burst_seconds);
    const double start = clock_now();
    double last_key = start;
    watcher->frames = 0;
    for (int key = 1; key <= keys; key++) {
        type(watcher, "\033[C");
        last_key = clock_now();
        while (clock_now() < start + key / rate) {
            watch(watcher, start + key / rate);
        }
    }
    *frame_rate = watcher->frames / (clock_now() - start);
    watch_until_quiet(watcher, quiet_seconds);
    *sharpening = watcher->last_output - last_key;
}

static int compare(const void *a, const void *b)
{
    const double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static double median(double values[BURSTS])
{
    qsort(values, BURSTS, sizeof *values, compare);
    return values[BURSTS / 2];
}

/* Returns the pty's master. When this program ends, the viewer loses its terminal and ends too. */
static int start_viewer(const char *command)
{
    int ends[2];
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0 ||
        ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_col = 200, .ws_row = 50}) != 0 ||
        socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        fail("cannot open a pty");
    }
    const int slave = open(ptsname(master), O_RDWR | O_NOCTTY);
    if (fork() == 0) {
        close(master);
        close(ends[0]);
        job_run(slave, ends[1], command);
    }
    return master;
}

int main(int argc, char **argv)
{
    const double rate = argc == 3 ? strtod(argv[1], NULL) : 0;
    if (!(rate >= 1)) {
        fail("usage: hold-key KEYS_A_SECOND COMMAND");
    }
    Watcher watcher = {.master = start_viewer(argv[2])};
    while (!watcher.drawn) {
        if (!watch(&watcher, clock_now() + 60)) {
            fail("the viewer draws nothing");
        }
    }
    watch_until_quiet(&watcher, 3 * quiet_seconds);

    double frame_rates[BURSTS];
    double sharpenings[BURSTS];
    for (int i = 0; i < BURSTS; i++) {
        measure_burst(&watcher, rate, &frame_rates[i], &sharpenings[i]);
    }
    printf("%.1f %.0f\n", median(frame_rates), 1000 * median(sharpenings));
    return EXIT_SUCCESS;
}
