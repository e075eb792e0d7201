#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_write_all(int descriptor, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(descriptor, (const char *)bytes + done, length - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* These return 0, or errno's cause. */
static int write_and_close(int descriptor, const Buffer *contents)
{
    const int cause = file_write_all(descriptor, contents->bytes, contents->length) ? 0 : errno;
    return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

/* Writes a draft beside `path` and renames it. `old` is the file there, if any. */
static int write_through_draft(const char *path, const struct stat *old, const Buffer *contents)
{
    char draft[PATH_MAX];
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0; attempt++) {
        text_format(draft, sizeof draft, "%.*s.ttymesh-%ld-%u", (int)(text_base_name(path) - path),
                    path, (long)getpid(), attempt);
        descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && (errno != EEXIST || attempt == 100)) {
            return errno;
        }
    }
    if (old != NULL) {
        (void)fchmod(descriptor, old->st_mode & 0777); /* not every file system has modes */
    }
    int cause = write_and_close(descriptor, contents);
    if (cause == 0 && rename(draft, path) != 0) {
        cause = errno;
    }
    if (cause != 0) {
        unlink(draft);
    }
    return cause;
}

/* A signal that ends the program waits, so that no draft is left behind. */
static int write_undisturbed(const char *path, const struct stat *old, const Buffer *contents)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int cause = write_through_draft(path, old, contents);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause;
}

static int replace(const char *path, const Buffer *contents)
{
    struct stat old;
    if (contents->failed) {
        return ENOMEM;
    }
    if (stat(path, &old) != 0) {
        return write_undisturbed(path, NULL, contents);
    }
    if (!S_ISREG(old.st_mode)) { /* a pipe or a device is written to, not replaced */
        const int descriptor = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
        return descriptor >= 0 ? write_and_close(descriptor, contents) : errno;
    }
    char target[PATH_MAX]; /* a link stays a link */
    if (realpath(path, target) == NULL || access(target, W_OK) != 0) {
        return errno;
    }
    return write_undisturbed(target, &old, contents);
}

static bool refuse(const char *path, int cause, Error *error)
{
    return error_at(error, (Place){path, 0}, "cannot write: %s", strerror(cause));
}

bool file_replace(const char *path, const Buffer *contents, Error *error)
{
    const int cause = replace(path, contents);
    return cause == 0 || refuse(path, cause, error);
}

FileCreation file_create(const char *path, const Buffer *contents, Error *error)
{
    /* Claiming the name first works on every file system, which link() does not. */
    const int claim = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (claim < 0) {
        const int cause = errno;
        refuse(path, cause, error);
        return cause == EEXIST ? FILE_EXISTS : FILE_FAILED;
    }
    close(claim);
    if (!file_replace(path, contents, error)) {
        unlink(path);
        return FILE_FAILED;
    }
    return FILE_CREATED;
}
