#include "mesh/point_tree.h"

static double along(Vec3 v, unsigned axis)
{
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

static unsigned char widest_axis(const TreePoint *points, size_t count)
{
    Box box = box_empty();
    for (size_t i = 0; i < count; i++) {
        box = box_include(box, points[i].position);
    }
    const Vec3 size = box_size(box);
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

/* Hoare's selection: afterwards none before the middle is greater, and none after it less. */
static void put_median_in_middle(TreePoint *points, size_t count, unsigned axis)
{
    const ptrdiff_t middle = (ptrdiff_t)(count / 2);
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    for (double pick = 0; low < high;) {
        /* Steps of the golden ratio choose pivots that no regular pattern defeats. */
        pick = fmod(pick + 0.6180339887, 1);
        const double pivot =
            along(points[low + (ptrdiff_t)(pick * (double)(high - low))].position, axis);
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (along(points[i].position, axis) < pivot) {
                i++;
            }
            while (along(points[j].position, axis) > pivot) {
                j--;
            }
            if (i <= j) {
                const TreePoint swapped = points[i];
                points[i++] = points[j];
                points[j--] = swapped;
            }
        }
        low = j < middle ? i : low;
        high = i > middle ? j : high;
    }
}

void point_tree_arrange(TreePoint *points, size_t count)
{
    if (count < 2) {
        return;
    }
    const size_t middle = count / 2;
    const unsigned char axis = widest_axis(points, count);
    put_median_in_middle(points, count, axis);
    points[middle].axis = axis;
    point_tree_arrange(points, middle);
    point_tree_arrange(points + middle + 1, count - middle - 1);
}

static bool is_all_removed(const TreePoint *points, size_t count)
{
    return count == 0 || points[count / 2].is_branch_removed;
}

void point_tree_search(TreePoint *points, size_t count, const Box *box, PointVisitor *visit,
                       void *context)
{
    if (is_all_removed(points, count)) {
        return;
    }
    TreePoint *root = &points[count / 2];
    const size_t later = count - count / 2 - 1;
    const Vec3 p = root->position;
    if (!root->is_removed && p.x >= box->min.x && p.x <= box->max.x && p.y >= box->min.y &&
        p.y <= box->max.y && p.z >= box->min.z && p.z <= box->max.z) {
        root->is_removed = visit(context, root);
    }
    if (along(box->min, root->axis) <= along(p, root->axis)) {
        point_tree_search(points, count / 2, box, visit, context);
    }
    if (along(box->max, root->axis) >= along(p, root->axis)) {
        point_tree_search(root + 1, later, box, visit, context);
    }
    root->is_branch_removed =
        root->is_removed && is_all_removed(points, count / 2) && is_all_removed(root + 1, later);
}
