#include "load/names.h"

#include "base/memory.h"

struct NameSlot {
    size_t offset, length; /* in the text */
    uint32_t hash;         /* 0 in a free slot */
    uint32_t value;
};

static char folded(const Names *names, char c)
{
    return (char)(names->ignores_case ? ascii_lower(c) : c);
}

/* FNV-1a. Its upper half is the better mixed. */
static uint32_t hash_of(const Names *names, Span name)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *at = name.start; at != name.end; at++) {
        hash = (hash ^ (uint8_t)folded(names, *at)) * 0x100000001B3U;
    }
    return (uint32_t)(hash ^ hash >> 32) | 0x80000000U;
}

static bool holds(const Names *names, const NameSlot *slot, Span name)
{
    if (slot->length != span_length(name)) {
        return false;
    }
    for (size_t i = 0; i < slot->length; i++) {
        if (folded(names, names->text.bytes[slot->offset + i]) != folded(names, name.start[i])) {
            return false;
        }
    }
    return true;
}

/* The name's slot, or the free one where it belongs. */
static NameSlot *probe(const Names *names, Span name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        NameSlot *slot = &names->slots[i & (names->slot_count - 1)];
        if (slot->hash == 0 || (slot->hash == hash && holds(names, slot, name))) {
            return slot;
        }
    }
}

static bool grow(Names *names)
{
    const size_t count = names->slot_count > 0 ? 2 * names->slot_count : 16;
    NameSlot *slots = memory_zeroed(count, sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    for (size_t old = 0; old < names->slot_count; old++) {
        if (names->slots[old].hash != 0) {
            size_t i = names->slots[old].hash;
            while (slots[i & (count - 1)].hash != 0) {
                i++;
            }
            slots[i & (count - 1)] = names->slots[old];
        }
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
    return true;
}

bool names_find(const Names *names, Span name, uint32_t *value)
{
    const NameSlot *slot = names->count > 0 ? probe(names, name, hash_of(names, name)) : NULL;
    if (slot == NULL || slot->hash == 0) {
        return false;
    }
    *value = slot->value;
    return true;
}

bool names_set(Names *names, Span name, uint32_t value)
{
    if (2 * names->count >= names->slot_count && !grow(names)) {
        return false;
    }
    const uint32_t hash = hash_of(names, name);
    NameSlot *slot = probe(names, name, hash);
    if (slot->hash == 0) {
        const size_t offset = names->text.length;
        buffer_add(&names->text, name.start, span_length(name));
        if (names->text.failed) {
            return false;
        }
        *slot = (NameSlot){.offset = offset, .length = span_length(name), .hash = hash};
        names->count++;
    }
    slot->value = value;
    return true;
}

void names_free(Names *names)
{
    free(names->slots);
    buffer_free(&names->text);
    *names = (Names){.ignores_case = names->ignores_case};
}
