/* Notices when a file has been written anew, or replaced by a rename. With inotify it costs no
 * wake-ups; without, or while the file is missing, it is looked at a few times a second. Times are
 * clock_now()'s. */
#ifndef TTYMESH_APP_WATCH_H
#define TTYMESH_APP_WATCH_H

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

/* Zero-initialise for one that watches nothing. */
typedef struct {
    const char *path;      /* borrowed */
    char target[PATH_MAX]; /* where the path leads, through symbolic links */
    int notifier;          /* the inotify descriptor, or -1 */
    struct stat first;     /* the file when watching began; zeroed if there was none */
    struct stat latest;    /* and at the last look */
    double next_look;
} Watch;

/* Start before reading the file, so that no change falls between the two. */
void watch_start(Watch *watch, const char *path, double now);
void watch_stop(Watch *watch);

/* What to wait for before asking again: a descriptor or -1, and a time or INFINITY. */
int watch_descriptor(const Watch *watch);
double watch_deadline(const Watch *watch);

/* Whether a writer has finished with the file, or it has gone. */
bool watch_has_news(Watch *watch, double now);

/* The file's status, zeroed if there is none, and whether two of them are of the same contents. */
struct stat watch_status(const char *path);
bool watch_same(const struct stat *a, const struct stat *b);

#endif
