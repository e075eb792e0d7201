/* Scripts that complete options and their values, made from the table of options. */
#ifndef TTYMESH_APP_COMPLETION_H
#define TTYMESH_APP_COMPLETION_H

#include "app/options.h"
#include "base/buffer.h"

void completion_write(Shell shell, Buffer *out);

#endif
