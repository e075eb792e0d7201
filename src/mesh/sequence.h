/* An ordered list of numbered items with search, insertion and removal in amortised O(log n): a
 * splay tree. Only the search compares, so an order that contradicts itself cannot damage it. */
#ifndef TTYMESH_MESH_SEQUENCE_H
#define TTYMESH_MESH_SEQUENCE_H

#include "mesh/mesh.h"

typedef struct {
    uint32_t parent, child[2];
} SequenceLink;

/* The caller provides one link for each item, and starts with `root` at MESH_NONE. */
typedef struct {
    SequenceLink *links;
    uint32_t root;
} Sequence;

typedef bool SequenceTest(const void *context, uint32_t item);

/* The last item that passes a test which the early items pass and the late ones fail, or
 * MESH_NONE. */
uint32_t sequence_find_last(Sequence *sequence, SequenceTest *test, const void *context);

/* After MESH_NONE means at the front. */
void sequence_insert_after(Sequence *sequence, uint32_t before, uint32_t item);
void sequence_remove(Sequence *sequence, uint32_t item);

#endif
