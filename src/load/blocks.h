/* Reading text on all cores. The source is cut into blocks of whole lines, which are parsed in
 * parallel and then committed one at a time, in the file's order. */
#ifndef TTYMESH_LOAD_BLOCKS_H
#define TTYMESH_LOAD_BLOCKS_H

#include "load/source.h"

/* So many bytes before and after a block may be read; they are zero. */
enum { BLOCK_MARGIN = 128, BLOCKS_MOST_SLOTS = 16 };

/* `slot` is below BLOCKS_MOST_SLOTS and belongs to the block from parse to commit: use it to index
 * what the one leaves for the other. Both run on any thread, and neither may use the pool. */
typedef struct {
    /* Touches nothing but its slot. False if out of memory. */
    bool (*parse)(void *context, size_t slot, Span text);
    /* May warn, fail the reader and use the builder. */
    bool (*commit)(void *context, size_t slot);
    void *context;
} BlockParser;

/* Reads the source to its end; false if the reader has failed. No block ends in a line that a
 * backslash continues. */
bool blocks_read(Source *source, const BlockParser *parser);

#endif
