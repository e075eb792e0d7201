#include "app/report.h"

#include "base/text.h"

#include <langinfo.h>
#include <stdio.h>
#include <string.h>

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
