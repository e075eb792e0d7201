#include "support/run.h"

#include "base/buffer.h"
#include "base/text.h"

#include <check.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define SCRATCH_PREFIX "ttymesh-test-"

static char *read_all(FILE *file, size_t *length)
{
    enum { BLOCK = 65536 };
    Buffer buffer = {0};
    ck_assert_int_eq(fseek(file, 0, SEEK_SET), 0);
    for (size_t got = BLOCK; got == BLOCK; buffer.length += got) {
        char *room = buffer_room(&buffer, BLOCK + 1);
        ck_assert_ptr_nonnull(room);
        got = fread(room, 1, BLOCK, file);
        room[got] = '\0';
    }
    ck_assert_int_eq(fclose(file), 0);
    if (length != NULL) {
        *length = buffer.length;
    }
    return buffer.bytes;
}

Run run_shell(const char *format, ...)
{
    char line[8192] = RUN_ENVIRONMENT "exec </dev/null; ";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(line, sizeof line, format, arguments);
    va_end(arguments);

    FILE *out = tmpfile();
    FILE *err = tmpfile();
    ck_assert(out != NULL && err != NULL);
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(err), STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    Run run = {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
    run.out = read_all(out, &run.out_length);
    run.err = read_all(err, NULL);
    return run;
}

void run_free(Run *run)
{
    free(run->out);
    free(run->err);
    *run = (Run){0};
}

void scratch_enter(void)
{
    const char *temporary = getenv("TMPDIR");
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/" SCRATCH_PREFIX "XXXXXX", temporary ? temporary : "/tmp");
    ck_assert_ptr_nonnull(mkdtemp(path));
    ck_assert_int_eq(chdir(path), 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void scratch_leave(void)
{
    char path[PATH_MAX];
    ck_assert_ptr_nonnull(getcwd(path, sizeof path));
    ck_assert_ptr_nonnull(strstr(text_base_name(path), SCRATCH_PREFIX));
    ck_assert_int_eq(chdir(BUILD_DIR), 0);
    ck_assert_int_eq(nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS), 0);
}

void file_put(const char *path, const void *bytes, size_t length)
{
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file != NULL, "cannot write %s", path);
    ck_assert_uint_eq(fwrite(bytes, 1, length, file), length);
    ck_assert_int_eq(fclose(file), 0);
}

void file_put_text(const char *path, const char *text)
{
    file_put(path, text, strlen(text));
}

char *file_get(const char *path, size_t *length)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot read %s", path);
    return read_all(file, length);
}
