/* The fast path of the OBJ reader. Knowing nothing of the rest of the file, it cuts a block into
 * runs of lines of one shape, and converts those that are plainly written. */
#ifndef TTYMESH_LOAD_OBJ_RUNS_H
#define TTYMESH_LOAD_OBJ_RUNS_H

#include "load/column.h"
#include "load/span.h"

enum { OBJ_RUN_MOST_CORNERS = 16 };

typedef enum {
    OBJ_RUN_OTHER, /* left as text, for the careful reader */
    OBJ_RUN_VERTICES,
    OBJ_RUN_COLORED_VERTICES,
    OBJ_RUN_NORMALS,
    OBJ_RUN_TEXCOORDS,
    OBJ_RUN_FACES,
} ObjRunKind;

/* The indices of a corner. */
enum { OBJ_VERTEX, OBJ_TEXCOORD, OBJ_NORMAL, OBJ_INDEX_KINDS };

typedef struct {
    ObjRunKind kind;
    Span text;
    size_t lines; /* not counted in OBJ_RUN_OTHER */

    /* Faces only. */
    unsigned corners;
    unsigned form;                     /* a bit for each kind of index that the corners have */
    uint32_t highest[OBJ_INDEX_KINDS]; /* as stored */
} ObjRun;

/* Each run takes its share of these columns after the run before it. */
typedef struct {
    Column runs;
    Column vectors; /* a Vec3 for each v, vn and vt line */
    Column colors;  /* Vec3 */
    /* Triangles of fans. An index is as written, less one: a negative one wraps around. */
    Column fans[OBJ_INDEX_KINDS];
} ObjRuns;

void obj_runs_start(ObjRuns *runs);
void obj_runs_free(ObjRuns *runs);

/* Replaces the runs by those of a block, which has BLOCK_MARGIN around it. False if out of memory.
 */
bool obj_runs_parse(ObjRuns *runs, Span block, bool use_avx2);

#endif
