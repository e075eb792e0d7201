/* Results on standard output, and messages on standard error as "ttymesh: FILE:LINE: cause". */
#ifndef TTYMESH_APP_REPORT_H
#define TTYMESH_APP_REPORT_H

#include "base/buffer.h"
#include "load/load.h"

void report_error(const Error *error);
void report_warnings(const LoadReport *report);

/* Writes to standard output, and reports a failure unless the reader has merely gone. */
bool report_output(const Buffer *output);

/* Whether the locale's encoding is UTF-8. */
bool report_in_utf8(void);

#endif
