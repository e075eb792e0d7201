#include "base/pages.h"

#include "base/memory.h"
#include "base/scalar.h"

#include <stdint.h>
#include <sys/mman.h>

#if defined(HAVE_MADVISE) && defined(MADV_HUGEPAGE)
#define HAVE_HUGE_PAGES
#endif
#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif

enum {
    HUGE_PAGE = 2 << 20,
    WORTH_IT = HUGE_PAGE / 2, /* a smaller array stays in the heap */
    HEAP_START = 2 * HUGE_PAGE,
};

void *pages_array(size_t count, size_t item_size)
{
#ifdef HAVE_HUGE_PAGES
    if (count >= WORTH_IT / item_size && count <= PTRDIFF_MAX / 2 / item_size) {
        const size_t bytes = divide_up(count * item_size, HUGE_PAGE) * HUGE_PAGE;
        void *items = aligned_alloc(HUGE_PAGE, bytes);
        if (items != NULL) {
            (void)madvise(items, bytes, MADV_HUGEPAGE); /* only advice */
        }
        return items;
    }
#endif
    return memory_array(count, item_size);
}

void *pages_start_heap(void)
{
#if defined(HAVE_HUGE_PAGES) && defined(HAVE_MALLOPT) && defined(M_MMAP_THRESHOLD)
    /* A large block makes the heap grow. It then shrinks to a filler, never written, that ends
     * where a huge page begins. */
    enum { BLOCK = HUGE_PAGE + HEAP_START };
    if (mallopt(M_MMAP_THRESHOLD, 2 * BLOCK) == 0 || mallopt(M_TRIM_THRESHOLD, 2 * BLOCK) == 0) {
        return NULL;
    }
    char *block = malloc(BLOCK);
    (void)mallopt(M_MMAP_THRESHOLD, WORTH_IT);
    if (block == NULL) {
        return NULL;
    }
    const size_t gap = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    (void)madvise(block + gap, HEAP_START, MADV_HUGEPAGE);
    char *filler = realloc(block, gap);
    return filler != NULL ? filler : block;
#else
    return NULL;
#endif
}
