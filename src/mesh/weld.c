/* A hash table with linear probing. In a table of 2^b slots, a slot's low b bits hold a position's
 * index plus 1, and the other bits hold more of its hash, so that a probe seldom fetches a position
 * in vain. Time goes on cache misses: so each batch is hashed first, and its slots prefetched. */
#include "mesh/weld.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/scalar.h"

#include <string.h>

enum { BATCH = 96, FEWEST_SLOT_BITS = 8 };

typedef struct {
    uint32_t *slots;
    unsigned bits;
    const Float3 *positions;
} HashTable;

static unsigned slot_bits_for(size_t count)
{
    unsigned bits = FEWEST_SLOT_BITS;
    while (((size_t)3 << (bits - 2)) < count) {
        bits++;
    }
    return bits;
}

static uint32_t low_bits(const HashTable *table)
{
    return (uint32_t)(((uint64_t)1 << table->bits) - 1);
}

/* Adding 0 turns -0 into 0. As bits, NaN equals itself, so that many do not crowd one slot. */
static uint32_t bits_of(float value)
{
    const float sum = value + 0.0F;
    uint32_t bits;
    memcpy(&bits, &sum, sizeof bits);
    return bits;
}

static bool are_equal(const Float3 *a, const Float3 *b)
{
    return (a->x == b->x && a->y == b->y && a->z == b->z) ||
           (bits_of(a->x) == bits_of(b->x) && bits_of(a->y) == bits_of(b->y) &&
            bits_of(a->z) == bits_of(b->z));
}

static uint32_t hash_of(Float3 p)
{
    uint64_t hash = (bits_of(p.x) | (uint64_t)bits_of(p.y) << 32) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32 ^ bits_of(p.z)) * 0xD6E8FEB86659FD93U;
    return (uint32_t)(hash >> 32);
}

static void hash_batch(const HashTable *table, const Float3 *points, size_t count, uint32_t *hashes)
{
    const unsigned shift = 32 - table->bits;
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(points[i]);
        __builtin_prefetch(&table->slots[hashes[i] >> shift]);
    }
}

/* The index of the position that equals p. If there is none, p is entered as `fresh`. */
static inline uint32_t find_or_enter(const HashTable *table, Float3 p, uint32_t hash,
                                     uint32_t fresh)
{
    const uint32_t mask = low_bits(table);
    const uint32_t tag = hash << table->bits;
    for (uint32_t i = hash >> (32 - table->bits);; i = (i + 1) & mask) {
        const uint32_t slot = table->slots[i];
        if (slot == 0) {
            table->slots[i] = tag | (fresh + 1);
            return fresh;
        }
        if ((slot & ~mask) == tag && are_equal(&table->positions[(slot & mask) - 1], &p)) {
            return (slot & mask) - 1;
        }
    }
}

/* Makes a table of these positions. `firsts` is optional. */
static bool table_fill(HashTable *table, size_t count, uint32_t *firsts)
{
    table->slots = pages_array((size_t)1 << table->bits, sizeof *table->slots);
    if (table->slots == NULL) {
        return false;
    }
    memset(table->slots, 0, sizeof *table->slots << table->bits);
    for (size_t start = 0; start < count; start += BATCH) {
        const size_t batch = size_min(BATCH, count - start);
        uint32_t hashes[BATCH];
        hash_batch(table, table->positions + start, batch, hashes);
        for (size_t i = start; i < start + batch; i++) {
            const uint32_t first =
                find_or_enter(table, table->positions[i], hashes[i - start], (uint32_t)i);
            if (firsts != NULL) {
                firsts[i] = first;
            }
        }
    }
    return true;
}

uint32_t *weld_positions(const Float3 *positions, size_t count)
{
    uint32_t *firsts = pages_array(count, sizeof *firsts);
    HashTable table = {.bits = slot_bits_for(count), .positions = positions};
    if (firsts == NULL || !table_fill(&table, count, firsts)) {
        free(firsts);
        return NULL;
    }
    free(table.slots);
    return firsts;
}

bool welder_reserve(Welder *welder, size_t count)
{
    const bool is_new = welder->positions == NULL;
    Float3 *positions =
        is_new ? pages_array(count, sizeof *positions)
               : memory_reserve(welder->positions, &welder->capacity, count, sizeof *positions);
    if (positions == NULL) {
        return false;
    }
    welder->positions = positions;
    welder->capacity = is_new ? count : welder->capacity;
    const unsigned bits = slot_bits_for(count);
    if (welder->slots != NULL && bits <= welder->slot_bits) {
        return true;
    }
    free(welder->slots);
    HashTable table = {.bits = bits, .positions = positions};
    const bool filled = table_fill(&table, welder->count, NULL);
    welder->slots = table.slots;
    welder->slot_bits = bits;
    return filled;
}

bool welder_add(Welder *welder, const Float3 *points, size_t count, uint32_t *indices)
{
    if (!welder_reserve(welder, welder->count + count)) {
        return false;
    }
    const HashTable table = {welder->slots, welder->slot_bits, welder->positions};
    uint32_t fresh = (uint32_t)welder->count;
    for (size_t start = 0; start < count; start += BATCH) {
        const size_t batch = size_min(BATCH, count - start);
        uint32_t hashes[BATCH];
        hash_batch(&table, points + start, batch, hashes);
        for (size_t i = start; i < start + batch; i++) {
            const uint32_t index = find_or_enter(&table, points[i], hashes[i - start], fresh);
            welder->positions[fresh] = points[i];
            fresh += index == fresh;
            indices[i] = index;
        }
    }
    welder->count = fresh;
    return true;
}

void welder_clear(Welder *welder)
{
    welder->count = 0;
    if (welder->slots != NULL) {
        memset(welder->slots, 0, sizeof *welder->slots << welder->slot_bits);
    }
}

void welder_free(Welder *welder)
{
    free(welder->positions);
    free(welder->slots);
    *welder = (Welder){0};
}
