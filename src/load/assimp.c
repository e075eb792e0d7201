/* Assimp is large, slow to load, and crashes on some files. So it is loaded only when a file needs
 * it, and only in a child process. */
#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/text.h"
#include "load/assimp_child.h"
#include "load/recognize.h"

#include <errno.h>

/* Assimp chooses its reader by the ending, which may be wrong, missing, or followed by .gz. */
static void name_for_assimp(const Reader *reader, char path[COMPANION_PATH_SIZE])
{
    char ending[LOAD_FORMAT_SIZE + 1];
    text_format(ending, sizeof ending, ".%s", reader->report->format);
    const Span name = recognize_unpacked_name(reader->path != NULL ? reader->path : "model");
    text_format(path, COMPANION_PATH_SIZE, "%.*s", (int)span_length(name), name.start);
    if (!text_ends_with(path, ending)) {
        text_append(path, COMPANION_PATH_SIZE, "%s", ending);
    }
}

bool assimp_read(Reader *reader, Source *source, Builder *builder)
{
    char path[COMPANION_PATH_SIZE];
    name_for_assimp(reader, path);
    const ImportJob job = {reader, source_peek(source, SIZE_MAX), path, reader->report->format};
    if (reader_failed(reader)) {
        return false;
    }
    Child child;
    if (!child_start(&child, import_limits(span_length(job.bytes)), import_run, &job)) {
        return reader_fail(reader, 0, "cannot start a process for Assimp: %s", strerror(errno));
    }
    Source records;
    const bool done = source_open_companion(&records, reader, child.input, reader->name) &&
                      relay_receive(&records, builder);
    const ChildFate fate = child_finish(&child);
    source_close(&records);
    return done || reader_fail(reader, 0, "Assimp %s while reading this file",
                               fate == CHILD_OUT_OF_TIME ? "ran out of time"
                               : fate == CHILD_CRASHED   ? "crashed"
                                                         : "was stopped");
}

#else

bool assimp_read(Reader *reader, Source *source, Builder *builder)
{
    (void)source, (void)builder;
    return reader_fail(reader, 0, "%s files need Assimp (libassimp-dev), which this build lacks",
                       reader->report->format);
}

#endif
