/* A run is a stretch of rows whose lists are equally long, so that each property lies at a fixed
 * place in each. Most elements are one run, and are read a column at a time. The numbers of a text
 * file are parsed into doubles first, and then are rows like any other. */
#ifndef TTYMESH_LOAD_PLY_RUN_H
#define TTYMESH_LOAD_PLY_RUN_H

#include "load/ply_header.h"

enum { PLY_RUN_MOST_ROWS = 512 };

typedef struct {
    size_t offset; /* within a row */
    size_t length; /* 1 unless it is a list */
    PlyType type;
} PlyField;

typedef struct {
    const PlyElement *element;
    const char *bytes;
    size_t row_count, row_size;
    ByteOrder order;
    size_t line;                /* of the first row, and the others follow; 0 in a binary file */
    PlyField fields[PLY_ROLES]; /* only for the roles that the element has */
} PlyRun;

typedef enum {
    PLY_RUN_FOUND,
    PLY_RUN_SHORT,   /* the first row needs at least `row_size` bytes */
    PLY_RUN_DAMAGED, /* the length of a list is negative or not a number */
} PlyRunResult;

/* Finds the run of at most `most` rows with which the bytes start. */
PlyRunResult ply_run_find(const PlyHeader *header, const PlyElement *element, Span bytes,
                          uint64_t most, PlyRun *run);

static inline const char *ply_run_at(const PlyRun *run, PlyRole role, size_t row)
{
    return run->bytes + row * run->row_size + run->fields[role].offset;
}

static inline size_t ply_run_line(const PlyRun *run, size_t row)
{
    return run->line == 0 ? 0 : run->line + row;
}

/* Whether this role and the next two lie side by side, as this machine stores that type. */
bool ply_run_is_packed(const PlyRun *run, PlyRole role, PlyType type);

/* `item` is 0, or a place in a list. */
double ply_run_value(const PlyRun *run, PlyRole role, size_t row, size_t item);

/* The same for every row. */
void ply_run_column(const PlyRun *run, PlyRole role, size_t item, double *values);

#endif
