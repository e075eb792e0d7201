/* Finding the boxes that meet a box: a tree of bounds that is nothing but the order of an array. */
#ifndef TTYMESH_MESH_BOX_TREE_H
#define TTYMESH_MESH_BOX_TREE_H

#include "geometry/box.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Set `box`, which may be a point, and the two numbers; zero the rest. */
typedef struct {
    Box box;
    uint32_t owner, part; /* what it stands for, as the caller counts */
    Box branch;           /* around this node and all beneath it */
    bool is_removed, is_branch_removed;
} BoxNode;

/* Returns true to remove the node from later searches. */
typedef bool BoxVisitor(void *context, const BoxNode *node);

void box_tree_arrange(BoxNode *nodes, size_t count);

/* Visits the nodes whose boxes overlap `box` or touch it. */
void box_tree_search(BoxNode *nodes, size_t count, const Box *box, BoxVisitor *visit,
                     void *context);

#endif
