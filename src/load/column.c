#include "load/column.h"

#include "base/memory.h"
#include "base/scalar.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_COLUMN = 4 << 20 };

/* Filling a large array costs more in page faults than in writing, unless its pages are huge. The
 * advice covers whole pages around the items: a mapping that is split cannot grow in place. */
static void ask_for_huge_pages(const Column *column)
{
#if defined(HAVE_MADVISE) && defined(MADV_HUGEPAGE)
    const size_t size = column->capacity * column->item_size;
    if (size >= LARGE_COLUMN) {
        const size_t lead = (uintptr_t)column->items % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)column->items - lead, lead + size, MADV_HUGEPAGE);
    }
#else
    (void)column;
#endif
}

static bool set_capacity(Column *column, size_t capacity)
{
    void *items = memory_resize(column->items, capacity, column->item_size);
    if (items == NULL) {
        return false;
    }
    column->items = items;
    column->capacity = capacity;
    ask_for_huge_pages(column);
    return true;
}

void *column_put(Column *column, size_t first, size_t count)
{
    if (count > SIZE_MAX - first) {
        return NULL;
    }
    const size_t end = first + count;
    if ((column->items == NULL || end > column->capacity) &&
        !set_capacity(column, size_max(end, column->capacity + column->capacity / 2 + 16))) {
        return NULL;
    }
    if (first > column->count) {
        memset(column_at(column, column->count), column->blank,
               (first - column->count) * column->item_size);
    }
    column->count = size_max(column->count, end);
    return column_at(column, first);
}

bool column_fit(Column *column, size_t count)
{
    if (column->count == 0) {
        return true;
    }
    column->count = size_min(column->count, count);
    return column_put(column, count, 0) != NULL;
}

void column_expect(Column *column, size_t count)
{
    if (count > column->capacity) {
        set_capacity(column, count);
    }
}

void *column_release(Column *column)
{
    void *items = NULL;
    if (column->count > 0) {
        set_capacity(column, column->count);
        items = column->items;
        column->items = NULL;
    }
    column_free(column);
    return items;
}

void column_free(Column *column)
{
    free(column->items);
    *column = (Column){.item_size = column->item_size, .blank = column->blank};
}
