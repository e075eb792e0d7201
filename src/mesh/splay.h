/* An ordered list of numbered items with search, insertion and removal in amortised O(log n): a
 * splay tree. Only the search compares, so an order that contradicts itself cannot damage it. */
#ifndef TTYMESH_MESH_SPLAY_H
#define TTYMESH_MESH_SPLAY_H

#include "mesh/mesh.h"

typedef struct {
    uint32_t parent, child[2];
} SplayLink;

/* The caller provides one link for each item, and starts with `root` at MESH_NONE. */
typedef struct {
    SplayLink *links;
    uint32_t root;
} SplayTree;

typedef bool SplayTest(const void *context, uint32_t item);

/* The last item that passes a test which the early items pass and the late ones fail, or
 * MESH_NONE. */
uint32_t splay_find_last(SplayTree *tree, SplayTest *test, const void *context);

/* After MESH_NONE means at the front. */
void splay_insert_after(SplayTree *tree, uint32_t before, uint32_t item);
void splay_remove(SplayTree *tree, uint32_t item);

#endif
