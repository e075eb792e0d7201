/* Everything that is not interactive: each file in turn is printed, saved, measured or timed. */
#ifndef TTYMESH_APP_BATCH_H
#define TTYMESH_APP_BATCH_H

#include "app/options.h"
#include "base/pool.h"

/* TASK_SHOW prints. A file that fails is reported, and the others still get their turn. */
Status batch_run(const Options *options, Pool *pool);

#endif
