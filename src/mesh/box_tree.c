#include "mesh/box_tree.h"

/* Twice the centre's coordinate. */
static double along(const BoxNode *node, unsigned axis)
{
    const Vec3 sum = vec3_add(node->box.min, node->box.max);
    return axis == 0 ? sum.x : axis == 1 ? sum.y : sum.z;
}

/* Of the centres: long boxes side by side are best parted across their length. */
static unsigned widest_axis(const BoxNode *nodes, size_t count)
{
    Box centers = box_empty();
    for (size_t i = 0; i < count; i++) {
        centers = box_include(centers, box_center(nodes[i].box));
    }
    const Vec3 size = box_size(centers);
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

/* Hoare's selection: afterwards none before the middle is greater, and none after it less. */
static void put_median_in_middle(BoxNode *nodes, size_t count, unsigned axis)
{
    const ptrdiff_t middle = (ptrdiff_t)(count / 2);
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    for (double pick = 0; low < high;) {
        /* Steps of the golden ratio choose pivots that no regular pattern defeats. */
        pick = fmod(pick + 0.6180339887, 1);
        const double pivot = along(&nodes[low + (ptrdiff_t)(pick * (double)(high - low))], axis);
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (along(&nodes[i], axis) < pivot) {
                i++;
            }
            while (along(&nodes[j], axis) > pivot) {
                j--;
            }
            if (i <= j) {
                const BoxNode swapped = nodes[i];
                nodes[i++] = nodes[j];
                nodes[j--] = swapped;
            }
        }
        low = j < middle ? i : low;
        high = i > middle ? j : high;
    }
}

static Box include_branch(Box box, const BoxNode *nodes, size_t count)
{
    if (count == 0) {
        return box;
    }
    const Box branch = nodes[count / 2].branch;
    return box_include(box_include(box, branch.min), branch.max);
}

void box_tree_arrange(BoxNode *nodes, size_t count)
{
    if (count == 0) {
        return;
    }
    put_median_in_middle(nodes, count, widest_axis(nodes, count));
    BoxNode *root = &nodes[count / 2];
    const size_t later = count - count / 2 - 1;
    box_tree_arrange(nodes, count / 2);
    box_tree_arrange(root + 1, later);
    root->branch = include_branch(include_branch(root->box, nodes, count / 2), root + 1, later);
}

static bool is_all_removed(const BoxNode *nodes, size_t count)
{
    return count == 0 || nodes[count / 2].is_branch_removed;
}

static bool boxes_meet(const Box *a, const Box *b)
{
    return a->min.x <= b->max.x && b->min.x <= a->max.x && a->min.y <= b->max.y &&
           b->min.y <= a->max.y && a->min.z <= b->max.z && b->min.z <= a->max.z;
}

void box_tree_search(BoxNode *nodes, size_t count, const Box *box, BoxVisitor *visit, void *context)
{
    if (is_all_removed(nodes, count) || !boxes_meet(&nodes[count / 2].branch, box)) {
        return;
    }
    BoxNode *root = &nodes[count / 2];
    const size_t later = count - count / 2 - 1;
    if (!root->is_removed && boxes_meet(&root->box, box)) {
        root->is_removed = visit(context, root);
    }
    box_tree_search(nodes, count / 2, box, visit, context);
    box_tree_search(root + 1, later, box, visit, context);
    root->is_branch_removed =
        root->is_removed && is_all_removed(nodes, count / 2) && is_all_removed(root + 1, later);
}
