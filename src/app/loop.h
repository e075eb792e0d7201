/* The interactive viewer: from loading the first file to giving the terminal back. */
#ifndef TTYMESH_APP_LOOP_H
#define TTYMESH_APP_LOOP_H

#include "app/options.h"
#include "base/pool.h"

/* Standard output is a terminal, and there is at least one file. Prints its own messages. Where the
 * terminal cannot place its cursor, this is batch_run. */
Status loop_run(const Options *options, Pool *pool);

#endif
