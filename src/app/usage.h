/* What the program says about itself, made from the table of options. */
#ifndef TTYMESH_APP_USAGE_H
#define TTYMESH_APP_USAGE_H

#include "base/buffer.h"

/* --help; it fits 80 columns. */
void usage_help(Buffer *out);

/* A few lines for someone who gave no file, with the sample models. */
void usage_brief(Buffer *out);

#endif
