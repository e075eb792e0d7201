#include "app/report.h"

#include "base/file.h"
#include "base/text.h"

#include <errno.h>
#include <langinfo.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool report_in_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

void report_error(const Error *error)
{
    Error shown = *error;
    if (!report_in_utf8()) {
        text_make_ascii(shown.text);
    }
    (void)fprintf(stderr, "ttymesh: %s\n", shown.text); /* there is nowhere to report its failure */
}

void report_warnings(const LoadReport *report)
{
    for (size_t i = 0; i < report->warning_count; i++) {
        report_error(&report->warnings[i]);
    }
}

bool report_output(const Buffer *output)
{
    Error error;
    if (output->failed) {
        error_no_memory(&error);
    } else if (file_write_all(STDOUT_FILENO, output->bytes, output->length)) {
        return true;
    } else if (errno == EPIPE) {
        return false;
    } else {
        error_set(&error, "standard output: %s", strerror(errno));
    }
    report_error(&error);
    return false;
}
