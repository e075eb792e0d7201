#include "load/load.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/formats.h"
#include "load/recognize.h"

static FormatRead *reader_of(const char *format)
{
    static const struct {
        const char *format;
        FormatRead *read;
    } own[] = {{"obj", obj_read}, {"stl", stl_read}, {"ply", ply_read}, {"off", off_read}};
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        if (strcmp(format, own[i].format) == 0) {
            return own[i].read;
        }
    }
    return assimp_read;
}

static bool read_file(Reader *reader, Builder *builder)
{
    Source source;
    const char *format = source_open(&source, reader) ? recognize_format(&source) : NULL;
    if (format != NULL) {
        text_format(reader->report->format, sizeof reader->report->format, "%s", format);
    }
    const bool read = format != NULL && reader_of(format)(reader, &source, builder);
    source_close(&source);
    return read && !reader_failed(reader);
}

bool load_model(const LoadRequest *request, Mesh *mesh, LoadReport *report)
{
    Reader reader;
    Builder builder;
    *mesh = (Mesh){0};
    reader_start(&reader, request, report);
    builder_start(&builder, &reader);
    const bool loaded = read_file(&reader, &builder) && builder_finish(&builder, mesh);
    builder_free(&builder);
    reader_finish(&reader);
    return loaded;
}
