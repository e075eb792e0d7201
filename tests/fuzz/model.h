/* What the targets for the readers share. run.sh starts them in a scratch folder, and links them so
 * that the two __wrap_ functions stand in for the real ones. */
#ifndef TTYMESH_TESTS_FUZZ_MODEL_H
#define TTYMESH_TESTS_FUZZ_MODEL_H

#include "load/formats.h"
#include "support/loaded.h"

#include <stdio.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
bool __real_companion_open(Finder *finder, Reader *reader, Span name, const char *named_in,
                           Companion *companion);

/* Random names must not lead out of the scratch folder. */
bool __wrap_companion_open(Finder *finder, Reader *reader, Span name, const char *named_in,
                           Companion *companion)
{
    if (span_contains(name, "..") || span_contains(name, "%2") || span_contains(name, "file:") ||
        span_starts_with(name, "/") || span_starts_with(name, "\\")) {
        name = span_of("");
    }
    return __real_companion_open(finder, reader, name, named_in, companion);
}

/* Only our own readers are under test. */
bool __wrap_assimp_read(Reader *reader, Source *source, Builder *builder)
{
    (void)source, (void)builder;
    return reader_fail(reader, 0, "a format of Assimp's");
}
/* NOLINTEND(bugprone-reserved-identifier) */

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static inline void fuzz_refuse(const char *fault)
{
    if (fault != NULL) {
        (void)fprintf(stderr, "fault: %s\n", fault);
        abort();
    }
}

static inline void fuzz_write(const char *path, const uint8_t *bytes, size_t length)
{
    (void)remove(path); /* a file that is truncated and rewritten gets flushed to the disk */
    FILE *file = fopen(path, "wb");
    const bool written =
        file != NULL && fwrite(bytes, 1, length, file) == length && fclose(file) == 0;
    fuzz_refuse(written ? NULL : "cannot write the input");
}

static inline Loaded fuzz_load(const char *path, const uint8_t *bytes, size_t length)
{
    fuzz_write(path, bytes, length);
    const Loaded loaded = loaded_from(path, NULL);
    fuzz_refuse(loaded_fault(&loaded));
    return loaded;
}

#endif
