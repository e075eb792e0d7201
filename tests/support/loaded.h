/* Loading a model, and judging the result. Free of Check, so that the fuzz targets can use it. */
#ifndef TTYMESH_TESTS_SUPPORT_LOADED_H
#define TTYMESH_TESTS_SUPPORT_LOADED_H

#include "load/load.h"

typedef struct {
    bool ok;
    Mesh mesh; /* for the caller to free */
    LoadReport report;
} Loaded;

Loaded loaded_from(const char *path, Pool *pool);

/* An OBJ through the careful reader alone: no blocks, no threads and no fast path. */
Loaded loaded_carefully(const char *path);

/* The first promise of load.h or mesh.h that is broken, or NULL. */
const char *loaded_fault(const Loaded *loaded);

/* The first part that is not the same bit for bit, or NULL. */
const char *loaded_difference(const Loaded *a, const Loaded *b);

#endif
