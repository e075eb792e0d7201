#include "app/watch.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double LOOK_INTERVAL = 0.25;

#ifdef HAVE_INOTIFY_INIT1
#include <sys/inotify.h>

/* The folder, because a rename puts another file under the name. */
static bool notify_of_folder(int notifier, const char *path)
{
    char folder[PATH_MAX];
    text_format(folder, sizeof folder, "%.*s.", (int)(text_base_name(path) - path), path);
    return inotify_add_watch(notifier, folder,
                             IN_CLOSE_WRITE | IN_MOVE | IN_DELETE | IN_MOVE_SELF) >= 0;
}

static int open_notifier(const Watch *watch)
{
    const int notifier = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (notifier >= 0 &&
        !(notify_of_folder(notifier, watch->path) && notify_of_folder(notifier, watch->target))) {
        close(notifier);
        return -1;
    }
    return notifier;
}

/* Unlike a file, a link is complete as soon as it is there, and no event says so. */
static bool is_new_link(const Watch *watch)
{
    struct stat name;
    char target[PATH_MAX];
    if (lstat(watch->path, &name) != 0) {
        return false;
    }
    return S_ISLNK(name.st_mode)
               ? realpath(watch->path, target) != NULL && strcmp(target, watch->target) != 0
               : name.st_nlink > 1;
}

/* If the folder itself goes, looking takes over. */
static bool read_notifier(Watch *watch)
{
    char bytes[4096];
    const ssize_t length = read(watch->notifier, bytes, sizeof bytes);
    bool news = false;
    bool lost = false;
    struct inotify_event event;
    for (ssize_t at = 0; at < length; at += (ssize_t)(sizeof event + event.len)) {
        memcpy(&event, bytes + at, sizeof event);
        const char *name = event.len > 0 ? bytes + at + sizeof event : "";
        const bool is_ours = strcmp(name, text_base_name(watch->path)) == 0 ||
                             strcmp(name, text_base_name(watch->target)) == 0;
        /* A file that has gone and is there again is being written: that news is still to come. */
        const bool went = (event.mask & (IN_DELETE | IN_MOVED_FROM)) != 0;
        news = news ||
               (is_ours && (!went || watch_status(watch->path).st_mode == 0 || is_new_link(watch)));
        lost = lost || (event.mask & (IN_IGNORED | IN_MOVE_SELF | IN_Q_OVERFLOW)) != 0;
    }
    if (lost) {
        close(watch->notifier);
        watch->notifier = -1;
    }
    return news;
}
#else
static int open_notifier(const Watch *watch)
{
    (void)watch;
    return -1;
}

static bool read_notifier(Watch *watch)
{
    (void)watch;
    return false;
}
#endif

struct stat watch_status(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status : (struct stat){0};
}

bool watch_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

void watch_start(Watch *watch, const char *path, double now)
{
    watch->path = path;
    /* Where a missing file will turn up cannot be known, if the path holds links. */
    watch->notifier = realpath(path, watch->target) != NULL ? open_notifier(watch) : -1;
    watch->first = watch->latest = watch_status(path);
    watch->next_look = now + LOOK_INTERVAL;
}

void watch_stop(Watch *watch)
{
    if (watch_descriptor(watch) >= 0) {
        close(watch->notifier);
    }
    watch->path = NULL;
}

int watch_descriptor(const Watch *watch)
{
    return watch->path != NULL ? watch->notifier : -1;
}

double watch_deadline(const Watch *watch)
{
    return watch->path != NULL && watch->notifier < 0 ? watch->next_look : INFINITY;
}

/* A writer counts as finished when two looks in a row find the same. */
static bool look(Watch *watch, double now)
{
    const struct stat status = watch_status(watch->path);
    const bool settled = watch_same(&status, &watch->latest);
    watch->latest = status;
    watch->next_look = now + LOOK_INTERVAL;
    return settled && (S_ISREG(status.st_mode) || status.st_mode == 0) &&
           !watch_same(&status, &watch->first);
}

bool watch_has_news(Watch *watch, double now)
{
    if (watch_descriptor(watch) >= 0) {
        return read_notifier(watch);
    }
    return now >= watch_deadline(watch) && look(watch, now);
}
