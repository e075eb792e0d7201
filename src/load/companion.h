/* Finding the files that a model names. The names were written on another computer: they may have
 * backslashes, a drive letter, another letter case, or folders that did not travel with the model.
 */
#ifndef TTYMESH_LOAD_COMPANION_H
#define TTYMESH_LOAD_COMPANION_H

#include "load/names.h"
#include "load/reader.h"

#include <sys/stat.h>

enum { COMPANION_PATH_SIZE = 4096, COMPANION_IDENTITY_SIZE = 48 };

/* What is known of the disk, so that each folder is listed once. Zero-initialise to start. */
typedef struct {
    Names entries; /* of those folders, each with an offset in `spellings` */
    Buffer spellings;
} Finder;

typedef struct {
    int descriptor; /* of a regular file, for the caller to close */
    char path[COMPANION_PATH_SIZE];
    char identity[COMPANION_IDENTITY_SIZE]; /* the same for every path to one file */
    const char *cause;                      /* why it could not be opened */
} Companion;

/* Looks from the folder of `named_in`, and then from the model's. May fail the reader. */
bool companion_open(Finder *finder, Reader *reader, Span name, const char *named_in,
                    Companion *companion);

/* Adds to the request's named files, without asking the disk. Opening a file does so too. May fail
 * the reader. */
void companion_note(Reader *reader, Span name, const char *named_in);

/* Whether any of the names that were noted while `model` was loaded leads to this file. */
typedef enum { COMPANION_NO, COMPANION_YES, COMPANION_NO_MEMORY } CompanionMatch;
CompanionMatch companion_match(const char *model, const Buffer *named_files,
                               const struct stat *file);

void finder_free(Finder *finder);

#endif
