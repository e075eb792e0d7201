/* From a path to a mesh, whatever the format. */
#ifndef TTYMESH_LOAD_LOAD_H
#define TTYMESH_LOAD_LOAD_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/pool.h"
#include "mesh/mesh.h"

enum { LOAD_MOST_WARNINGS = 16, LOAD_FORMAT_SIZE = 16 };

/* Called on the loading thread, at least every 50 ms, also while a pipe is silent. `total` is 0
 * where unknown; both are bytes. Returning false abandons the load. */
typedef bool LoadProgress(void *context, uint64_t done, uint64_t total);

typedef struct {
    const char *path;       /* "-" is standard input */
    Pool *pool;             /* optional */
    LoadProgress *progress; /* optional */
    void *context;
    Buffer *named_files; /* optional: collects the files that the model names, used or not */
} LoadRequest;

typedef struct {
    char format[LOAD_FORMAT_SIZE];      /* in lower case: "obj", "stl", "ply", "glb", ... */
    Error warnings[LOAD_MOST_WARNINGS]; /* one for each kind of damage, as "FILE:LINE: cause" */
    size_t warning_count;
    Error error; /* when the load failed */
} LoadReport;

/* On success the caller owns the mesh, which has something to draw; on failure it is zeroed. */
bool load_model(const LoadRequest *request, Mesh *mesh, LoadReport *report);

#endif
