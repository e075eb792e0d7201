/* Finding values in JSON where they stand, so that parts can be blanked in place: a parser's tree
 * would copy the model's data and lose the places. Nothing is checked or unescaped: bad JSON gives
 * meaningless spans, but always within the text. */
#ifndef TTYMESH_LOAD_JSON_H
#define TTYMESH_LOAD_JSON_H

#include "load/span.h"

/* Set `rest` to an object or an array; an empty span has no items. */
typedef struct {
    Span rest;
    Span key;   /* without its quotes; empty in an array */
    Span value; /* as written */
} JsonWalk;

/* Steps to the next member or element; false at the end. */
bool json_next(JsonWalk *walk);

/* Empty if there is none. */
Span json_member(Span object, const char *key);

#endif
