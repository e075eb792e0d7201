/* typist LABEL COMMAND [ARGUMENT]...
 *
 * Plays the terminal and the user of a viewer at 120x40: holds a key for five seconds, presses 7,
 * and reports how the screen kept up. It only records at first, so that judging delays nothing.
 * The status line is the last row of a frame, and tells one camera from another. */
#include "base/buffer.h"
#include "base/clock.h"
#include "base/memory.h"
#include "cells/glyph.h"
#include "cells/palette.h"
#include "support/replay.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COLUMNS = 120, ROWS = 40, STATUS_ROW = ROWS - 1, KEYS = 150, SAMPLES_IN_CELL = 64 };

#define KEY_PERIOD (1.0 / 30)
#define QUIET 1.5     /* seconds without output after which the picture is final */
#define PATIENCE 90.0 /* seconds */
#define ERROR_LEFT 0.25

typedef struct {
    double time;
    size_t end; /* in the output */
} Arrival;

typedef struct {
    int tty;
    Buffer output;
    Arrival *arrivals;
    size_t count, capacity;
    double first_key, last_key;
} Recording;

static _Noreturn void fail(const char *why)
{
    (void)fprintf(stderr, "typist: %s\n", why);
    exit(EXIT_FAILURE);
}

static int start(char **command)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    const pid_t child = master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 ? fork() : -1;
    if (child < 0) {
        fail("no pseudo-terminal");
    }
    if (child == 0) {
        setsid();
        const int slave = open(ptsname(master), O_RDWR);
        ioctl(slave, TIOCSCTTY, 0);
        ioctl(slave, TIOCSWINSZ, &(struct winsize){ROWS, COLUMNS, 8 * COLUMNS, 16 * ROWS});
        dup2(slave, STDIN_FILENO);
        dup2(slave, STDOUT_FILENO);
        close(master);
        setenv("TERM", "xterm-256color", 1);
        execvp(command[0], command);
        fail("the command does not run");
    }
    return master;
}

static void type(const Recording *recording, const char *keys)
{
    if (write(recording->tty, keys, strlen(keys)) != (ssize_t)strlen(keys)) {
        fail("the terminal is closed");
    }
}

static bool ends_at(const Buffer *output, size_t end, const char *text)
{
    const size_t length = strlen(text);
    return end >= length && memcmp(output->bytes + end - length, text, length) == 0;
}

static void answer_questions(const Recording *recording, size_t from)
{
    for (size_t end = from + 1; end <= recording->output.length; end++) {
        const char last = recording->output.bytes[end - 1];
        if (last == 'n' && ends_at(&recording->output, end, "\033[5n")) {
            type(recording, "\033[0n");
        } else if (last == 'c' && ends_at(&recording->output, end, "\033[c")) {
            type(recording, "\033[?62;22c");
        }
    }
}

/* Waits for output until the deadline. False once the command has ended. */
static bool listen_until(Recording *recording, double deadline)
{
    enum { BLOCK = 1 << 16 };
    struct pollfd wait = {.fd = recording->tty, .events = POLLIN};
    if (poll(&wait, 1, (int)fmax(0, ceil(1000 * (deadline - clock_now())))) <= 0) {
        return true;
    }
    char *room = buffer_room(&recording->output, BLOCK);
    recording->arrivals = memory_reserve(recording->arrivals, &recording->capacity,
                                         recording->count + 1, sizeof(Arrival));
    if (room == NULL || recording->arrivals == NULL) {
        fail("out of memory");
    }
    const ssize_t length = read(recording->tty, room, BLOCK);
    if (length <= 0) {
        return false;
    }
    recording->output.length += (size_t)length;
    recording->arrivals[recording->count++] = (Arrival){clock_now(), recording->output.length};
    answer_questions(recording, recording->output.length - (size_t)length);
    return true;
}

static void wait_until(Recording *recording, double deadline)
{
    while (clock_now() < deadline) {
        if (!listen_until(recording, deadline)) {
            fail("the viewer ended early");
        }
    }
}

static void wait_for_quiet(Recording *recording)
{
    enum { LEAST_PICTURE = 2000 }; /* bytes */
    const size_t enough = recording->output.length + LEAST_PICTURE;
    const double deadline = clock_now() + PATIENCE;
    while (recording->output.length < enough ||
           clock_now() < recording->arrivals[recording->count - 1].time + QUIET) {
        if (clock_now() > deadline) {
            fail("the picture does not settle");
        }
        wait_until(recording, clock_now() + QUIET / 10);
    }
}

static Recording record(char **command)
{
    Recording recording = {.tty = start(command)};
    wait_for_quiet(&recording);
    recording.first_key = clock_now();
    for (int key = 0; key < KEYS; key++) {
        type(&recording, "l");
        wait_until(&recording, recording.first_key + (key + 1) * KEY_PERIOD);
    }
    recording.last_key = clock_now();
    type(&recording, "7");
    wait_for_quiet(&recording);

    const size_t count = recording.count;
    type(&recording, "q");
    for (const double deadline = clock_now() + PATIENCE; listen_until(&recording, deadline);) {
        if (clock_now() > deadline) {
            fail("the viewer does not quit");
        }
    }
    wait(NULL);
    recording.count = count;
    return recording;
}

typedef struct {
    Cell cells[ROWS][COLUMNS];
} Screen;

static void read_rows(VTerm *vterm, size_t first, Screen *screen)
{
    for (size_t row = first; row < ROWS; row++) {
        for (size_t column = 0; column < COLUMNS; column++) {
            screen->cells[row][column] = replay_cell(vterm, column, row);
        }
    }
}

static bool same_status(const Screen *a, const Screen *b)
{
    return memcmp(a->cells[STATUS_ROW], b->cells[STATUS_ROW], sizeof a->cells[STATUS_ROW]) == 0;
}

/* White on black, 8x8 samples to a cell. */
static void paint(const Cell *cell, Rgba samples[SAMPLES_IN_CELL])
{
    const uint64_t mask =
        glyph_mask(cell->glyph) ^ (cell->attributes & CELL_REVERSE ? UINT64_MAX : 0);
    const Rgba ink = palette_resolve(cell->foreground, (Rgba){255, 255, 255, 255});
    const Rgba paper = palette_resolve(cell->background, (Rgba){0, 0, 0, 255});
    for (int i = 0; i < SAMPLES_IN_CELL; i++) {
        samples[i] = mask >> i & 1 ? ink : paper;
    }
}

static double mean_squared_error(const Screen *a, const Screen *b)
{
    double sum = 0;
    for (size_t row = 0; row < STATUS_ROW; row++) {
        for (size_t column = 0; column < COLUMNS; column++) {
            if (memcmp(&a->cells[row][column], &b->cells[row][column], sizeof(Cell)) == 0) {
                continue;
            }
            Rgba p[SAMPLES_IN_CELL];
            Rgba q[SAMPLES_IN_CELL];
            paint(&a->cells[row][column], p);
            paint(&b->cells[row][column], q);
            for (int i = 0; i < SAMPLES_IN_CELL; i++) {
                sum += pow(p[i].r - q[i].r, 2) + pow(p[i].g - q[i].g, 2) + pow(p[i].b - q[i].b, 2);
            }
        }
    }
    return sum / (3.0 * SAMPLES_IN_CELL * STATUS_ROW * COLUMNS);
}

/* Counts a frame each time that drawing leaves the status line with new text in it. */
typedef struct {
    VTerm *vterm;
    Screen counted, latest;
    bool in_status;
    int frames;
} Counter;

static int count_frames(VTermRect damage, void *context)
{
    Counter *counter = context;
    if (counter->in_status && damage.start_row != STATUS_ROW) {
        read_rows(counter->vterm, STATUS_ROW, &counter->latest);
        counter->frames += !same_status(&counter->latest, &counter->counted);
        read_rows(counter->vterm, STATUS_ROW, &counter->counted);
    }
    counter->in_status = damage.start_row == STATUS_ROW;
    return 1;
}

/* Plays the arrivals from *next on that came up to a time. */
static void play(VTerm *vterm, const Recording *recording, size_t *next, double time)
{
    for (; *next < recording->count && recording->arrivals[*next].time <= time; ++*next) {
        const size_t from = *next > 0 ? recording->arrivals[*next - 1].end : 0;
        vterm_input_write(vterm, recording->output.bytes + from,
                          recording->arrivals[*next].end - from);
    }
}

static double frames_a_second(const Recording *recording, Screen *final)
{
    static const VTermScreenCallbacks CALLBACKS = {.damage = count_frames};
    Counter counter = {.vterm = replay_open(COLUMNS, ROWS)};
    size_t next = 0;
    play(counter.vterm, recording, &next, recording->first_key);
    vterm_screen_set_callbacks(vterm_obtain_screen(counter.vterm), &CALLBACKS, &counter);
    play(counter.vterm, recording, &next, recording->last_key);
    const int frames = counter.frames;
    play(counter.vterm, recording, &next, INFINITY);
    read_rows(counter.vterm, 0, final);
    vterm_free(counter.vterm);
    return frames / (recording->last_key - recording->first_key);
}

/* The last key's first frame brings the final status line. Its picture is there once no more than
 * ERROR_LEFT remains of the squared error that the screen had when the key was pressed. */
static void report(const char *label, const Recording *recording)
{
    Screen final;
    Screen screen;
    const double rate = frames_a_second(recording, &final);
    VTerm *vterm = replay_open(COLUMNS, ROWS);
    size_t next = 0;
    play(vterm, recording, &next, recording->last_key);
    read_rows(vterm, 0, &screen);
    if (same_status(&screen, &final)) {
        fail("the last key did nothing");
    }
    const double first_error = mean_squared_error(&screen, &final);
    double error = first_error;
    double time = recording->last_key;
    double first_frame = INFINITY;
    while (!same_status(&screen, &final) || error > ERROR_LEFT * first_error) {
        time = recording->arrivals[next].time;
        play(vterm, recording, &next, time);
        read_rows(vterm, 0, &screen);
        error = mean_squared_error(&screen, &final);
        first_frame = same_status(&screen, &final) ? fmin(first_frame, time) : first_frame;
    }
    vterm_free(vterm);
    printf("%-36s %8.1f %9.3f s %6.3f s %6.1f dB %5.2f s\n", label, rate,
           first_frame - recording->last_key, time - recording->last_key,
           10 * log10(255.0 * 255 / error),
           recording->arrivals[recording->count - 1].time - recording->last_key);
}

int main(int count, char **arguments)
{
    if (count < 3) {
        fail("usage: typist LABEL COMMAND [ARGUMENT]...");
    }
    Recording recording = record(arguments + 2);
    report(arguments[1], &recording);
    buffer_free(&recording.output);
    free(recording.arrivals);
    return EXIT_SUCCESS;
}
