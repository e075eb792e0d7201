/* The readers, one for each format. Each takes the source from its first byte and fills the
 * builder, which its caller finishes. False means that the reader has failed, with a cause. */
#ifndef TTYMESH_LOAD_FORMATS_H
#define TTYMESH_LOAD_FORMATS_H

#include "load/builder.h"
#include "load/source.h"

typedef bool FormatRead(Reader *reader, Source *source, Builder *builder);

bool obj_read(Reader *reader, Source *source, Builder *builder);
bool off_read(Reader *reader, Source *source, Builder *builder);

/* ASCII or binary. */
bool stl_read(Reader *reader, Source *source, Builder *builder);
bool ply_read(Reader *reader, Source *source, Builder *builder);

/* Everything else; reader->report->format holds the format's usual file ending. A build without
 * Assimp fails here, and says what is missing. */
bool assimp_read(Reader *reader, Source *source, Builder *builder);

#endif
