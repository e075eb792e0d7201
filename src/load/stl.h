/* The two encodings of STL. Both weld the corners, which the file repeats for every triangle. */
#ifndef TTYMESH_LOAD_STL_H
#define TTYMESH_LOAD_STL_H

#include "load/formats.h"
#include "mesh/weld.h"

/* A binary file is 80 free bytes and a count, then records: a normal, three corners, a colour. */
enum { STL_COUNT_OFFSET = 80, STL_HEADER_SIZE = 84, STL_RECORD_SIZE = 50 };
enum { STL_CORNERS_OFFSET = 12, STL_ATTRIBUTE_OFFSET = 48 };

bool stl_read_binary(Reader *reader, Source *source, Builder *builder);
bool stl_read_text(Reader *reader, Source *source, Builder *builder);

/* Makes the welder's positions the builder's, and frees the welder. */
void stl_adopt_positions(Builder *builder, Welder *welder);

#endif
