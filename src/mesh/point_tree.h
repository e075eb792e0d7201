/* Finding the points that lie in a box: a k-d tree that is nothing but the order of an array. */
#ifndef TTYMESH_MESH_POINT_TREE_H
#define TTYMESH_MESH_POINT_TREE_H

#include "geometry/box.h"

#include <stdbool.h>
#include <stddef.h>

/* Set `position` and `item`, and zero the rest. */
typedef struct {
    Vec3 position;
    size_t item;
    unsigned char axis;
    bool is_removed, is_branch_removed;
} TreePoint;

/* Returns true to remove the point from later searches. */
typedef bool PointVisitor(void *context, const TreePoint *point);

void point_tree_arrange(TreePoint *points, size_t count);

/* Visits the points in the box or on its sides. */
void point_tree_search(TreePoint *points, size_t count, const Box *box, PointVisitor *visit,
                       void *context);

#endif
