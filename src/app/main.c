#include "app/batch.h"
#include "app/completion.h"
#include "app/loop.h"
#include "app/report.h"
#include "app/usage.h"
#include "base/cpu.h"
#include "base/pages.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static Status describe_program(const Options *options)
{
    Buffer out = {0};
    if (options->task == TASK_COMPLETION) {
        completion_write(options->shell, &out);
    } else if (options->task == TASK_HELP) {
        usage_help(&out);
    } else {
        buffer_add_text(&out, PACKAGE_STRING "\n");
    }
    const bool written = report_output(&out);
    buffer_free(&out);
    return written ? STATUS_DONE : STATUS_FAILED;
}

static Status ask_for_a_file(void)
{
    Buffer out = {0};
    usage_brief(&out);
    if (!out.failed) {
        (void)fwrite(out.bytes, 1, out.length, stderr); /* nowhere to report its failure */
    }
    buffer_free(&out);
    return STATUS_USAGE;
}

/* A terminal or /dev/null on standard input is no model. */
static bool input_is_piped(void)
{
    struct stat input;
    return fstat(STDIN_FILENO, &input) == 0 && !S_ISCHR(input.st_mode);
}

static Status open_files(Options options)
{
    static const char *const standard_input[] = {"-"};
    if (options.file_count == 0) {
        if (!input_is_piped()) {
            return ask_for_a_file();
        }
        options.files = standard_input;
        options.file_count = 1;
    }
    void *heap = pages_start_heap();
    Pool *pool = pool_create(options.threads > 0 ? options.threads : cpu_count());
    const bool interactive = options.task == TASK_SHOW && isatty(STDOUT_FILENO);
    const Status status = interactive ? loop_run(&options, pool) : batch_run(&options, pool);
    pool_destroy(pool);
    free(heap);
    return status;
}

int main(int argc, char **argv)
{
    /* Only the encoding: numbers are read and written alike in every locale. */
    (void)setlocale(LC_CTYPE, "");
    /* A file that outgrows its limit is then an error like a full disk, and is cleaned up. */
    (void)signal(SIGXFSZ, SIG_IGN);

    Options options;
    Error error;
    if (!options_parse(&options, argc, argv, &error)) {
        report_error(&error);
        return STATUS_USAGE;
    }
    return (int)(options.task >= TASK_COMPLETION ? describe_program(&options)
                                                 : open_files(options));
}
