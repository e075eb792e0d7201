/* --bench: the time of all that the viewer does for a frame, up to the bytes for the terminal. */
#ifndef TTYMESH_APP_BENCH_H
#define TTYMESH_APP_BENCH_H

#include "app/model.h"
#include "app/options.h"
#include "base/buffer.h"

/* False if out of memory. */
bool bench_write(const Options *options, const Model *model, Buffer *out);

#endif
