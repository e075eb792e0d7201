/* Welding the corners of binary STL on all cores. Neighbours in the file are mostly neighbours in
 * space: so each chunk of triangles is first welded by itself, within one core's cache, and only
 * the quarter of its corners that remains goes on to the table of the whole mesh. That last step
 * is serial, and runs one round behind, beside the chunks of the next round. */
#ifndef TTYMESH_LOAD_STL_WELD_H
#define TTYMESH_LOAD_STL_WELD_H

#include "load/bytes.h"
#include "load/stl.h"

enum { STL_CHUNK = 2048, STL_CHUNKS = 8, STL_ROUND = STL_CHUNK * STL_CHUNKS };

typedef struct {
    Welder welder;
    bool failed;
    char apart[64]; /* keeps the next chunk off this cache line */
} StlChunk;

typedef struct {
    size_t first, count; /* triangles */
    StlChunk chunks[STL_CHUNKS];
} StlRound;

/* Set `builder` and `order`, and zero the rest. */
typedef struct {
    Builder *builder;
    ByteOrder order;
    Welder whole;
    StlRound rounds[2];
    size_t current;      /* the other round waits to be merged */
    const char *records; /* of the current round */
    bool merge_failed;
} StlWelder;

/* Adds at most STL_ROUND triangles to the builder. The finish sets their indices right. */
bool stl_welder_add(StlWelder *welder, const char *records, size_t count);

/* Gives the builder its positions, and frees the rest; call it after a failure too. */
bool stl_welder_finish(StlWelder *welder);

#endif
