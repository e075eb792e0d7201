#include "mesh/splay.h"

enum { EARLIER, LATER };

static void attach(SplayLink *links, uint32_t parent, int side, uint32_t child)
{
    if (parent != MESH_NONE) {
        links[parent].child[side] = child;
    }
    if (child != MESH_NONE) {
        links[child].parent = parent;
    }
}

static int side_of(const SplayLink *links, uint32_t item)
{
    const uint32_t parent = links[item].parent;
    return parent != MESH_NONE && links[parent].child[LATER] == item ? LATER : EARLIER;
}

static void rotate_up(SplayLink *links, uint32_t item)
{
    const uint32_t parent = links[item].parent;
    const int side = side_of(links, item);
    attach(links, links[parent].parent, side_of(links, parent), item);
    attach(links, parent, side, links[item].child[!side]);
    attach(links, item, !side, parent);
}

/* Makes the item the root, which also halves the depth of the path to it. */
static void lift_to_root(SplayTree *tree, uint32_t item)
{
    SplayLink *links = tree->links;
    while (links[item].parent != MESH_NONE) {
        const uint32_t parent = links[item].parent;
        if (links[parent].parent != MESH_NONE) {
            rotate_up(links, side_of(links, item) == side_of(links, parent) ? parent : item);
        }
        rotate_up(links, item);
    }
    tree->root = item;
}

uint32_t splay_find_last(SplayTree *tree, SplayTest *test, const void *context)
{
    uint32_t found = MESH_NONE;
    uint32_t deepest = MESH_NONE;
    for (uint32_t item = tree->root; item != MESH_NONE;) {
        const bool passes = test(context, item);
        found = passes ? item : found;
        deepest = item;
        item = tree->links[item].child[passes ? LATER : EARLIER];
    }
    if (deepest != MESH_NONE) {
        lift_to_root(tree, deepest);
    }
    return found;
}

void splay_insert_after(SplayTree *tree, uint32_t before, uint32_t item)
{
    SplayLink *links = tree->links;
    uint32_t later = tree->root;
    if (before != MESH_NONE) {
        lift_to_root(tree, before);
        later = links[before].child[LATER];
        links[before].child[LATER] = MESH_NONE;
    }
    links[item].parent = MESH_NONE;
    attach(links, item, EARLIER, before);
    attach(links, item, LATER, later);
    tree->root = item;
}

void splay_remove(SplayTree *tree, uint32_t item)
{
    SplayLink *links = tree->links;
    lift_to_root(tree, item);
    uint32_t last = links[item].child[EARLIER];
    const uint32_t later = links[item].child[LATER];
    tree->root = later;
    if (last != MESH_NONE) {
        links[last].parent = MESH_NONE;
        while (links[last].child[LATER] != MESH_NONE) {
            last = links[last].child[LATER];
        }
        lift_to_root(tree, last);
    }
    attach(links, last, LATER, later);
}
