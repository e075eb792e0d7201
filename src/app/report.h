/* Messages on standard error, as "ttymesh: FILE:LINE: cause". */
#ifndef TTYMESH_APP_REPORT_H
#define TTYMESH_APP_REPORT_H

#include "load/load.h"

void report_error(const Error *error);
void report_warnings(const LoadReport *report);

/* Whether the locale's encoding is UTF-8. */
bool report_in_utf8(void);

#endif
