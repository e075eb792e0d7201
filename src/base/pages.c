#include "base/pages.h"

#include "base/memory.h"
#include "base/scalar.h"

#include <stdint.h>
#include <sys/mman.h>

/* One huge page is had sooner than the 64 small ones of WORTH_IT. */
enum { HUGE_PAGE = 2 << 20, WORTH_IT = HUGE_PAGE / 8 };

void *pages_array(size_t count, size_t item_size)
{
#if defined(HAVE_MADVISE) && defined(MADV_HUGEPAGE)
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
