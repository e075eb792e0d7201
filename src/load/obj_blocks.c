#include "load/blocks.h"
#include "load/formats.h"
#include "load/obj.h"

static bool parse(void *context, size_t slot, Span text)
{
    (void)context, (void)slot, (void)text;
    return true;
}

static bool commit(void *context, size_t slot, Span text)
{
    (void)slot;
    return obj_read_lines(context, text);
}

bool obj_read(Reader *reader, Source *source, Builder *builder)
{
    Obj obj;
    obj_start(&obj, reader, builder);
    const bool read = blocks_read(source, &(BlockParser){parse, commit, &obj}) && obj_finish(&obj);
    obj_free(&obj);
    return read;
}
