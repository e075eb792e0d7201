#include "mesh/sequence.h"

enum { EARLIER, LATER };

static void attach(SequenceLink *links, uint32_t parent, int side, uint32_t child)
{
    if (parent != MESH_NONE) {
        links[parent].child[side] = child;
    }
    if (child != MESH_NONE) {
        links[child].parent = parent;
    }
}

static int side_of(const SequenceLink *links, uint32_t item)
{
    const uint32_t parent = links[item].parent;
    return parent != MESH_NONE && links[parent].child[LATER] == item ? LATER : EARLIER;
}

static void rotate_up(SequenceLink *links, uint32_t item)
{
    const uint32_t parent = links[item].parent;
    const int side = side_of(links, item);
    attach(links, links[parent].parent, side_of(links, parent), item);
    attach(links, parent, side, links[item].child[!side]);
    attach(links, item, !side, parent);
}

/* Makes the item the root, which also halves the depth of the path to it. */
static void splay(Sequence *sequence, uint32_t item)
{
    SequenceLink *links = sequence->links;
    while (links[item].parent != MESH_NONE) {
        const uint32_t parent = links[item].parent;
        if (links[parent].parent != MESH_NONE) {
            rotate_up(links, side_of(links, item) == side_of(links, parent) ? parent : item);
        }
        rotate_up(links, item);
    }
    sequence->root = item;
}

uint32_t sequence_find_last(Sequence *sequence, SequenceTest *test, const void *context)
{
    uint32_t found = MESH_NONE;
    uint32_t deepest = MESH_NONE;
    for (uint32_t item = sequence->root; item != MESH_NONE;) {
        const bool passes = test(context, item);
        found = passes ? item : found;
        deepest = item;
        item = sequence->links[item].child[passes ? LATER : EARLIER];
    }
    if (deepest != MESH_NONE) {
        splay(sequence, deepest);
    }
    return found;
}

void sequence_insert_after(Sequence *sequence, uint32_t before, uint32_t item)
{
    SequenceLink *links = sequence->links;
    uint32_t later = sequence->root;
    if (before != MESH_NONE) {
        splay(sequence, before);
        later = links[before].child[LATER];
        links[before].child[LATER] = MESH_NONE;
    }
    links[item].parent = MESH_NONE;
    attach(links, item, EARLIER, before);
    attach(links, item, LATER, later);
    sequence->root = item;
}

void sequence_remove(Sequence *sequence, uint32_t item)
{
    SequenceLink *links = sequence->links;
    splay(sequence, item);
    uint32_t last = links[item].child[EARLIER];
    const uint32_t later = links[item].child[LATER];
    sequence->root = later;
    if (last != MESH_NONE) {
        links[last].parent = MESH_NONE;
        while (links[last].child[LATER] != MESH_NONE) {
            last = links[last].child[LATER];
        }
        splay(sequence, last);
    }
    attach(links, last, LATER, later);
}
