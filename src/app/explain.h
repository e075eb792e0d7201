/* --explain: one point's way through the pipeline, by the renderer's own functions. */
#ifndef TTYMESH_APP_EXPLAIN_H
#define TTYMESH_APP_EXPLAIN_H

#include "app/viewer.h"
#include "base/buffer.h"

/* `point` is in the file's coordinates. */
void explain_write(const Viewer *viewer, Vec3 point, bool json, Buffer *out);

#endif
