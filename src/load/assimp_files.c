/* The file system as Assimp sees it. Each file is a span of memory. */
#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/scalar.h"
#include "base/text.h"
#include "load/assimp_child.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    struct aiFile file;
    Span bytes;
    size_t position;
    void *mapping; /* NULL for the job's own bytes */
} OpenFile;

static size_t file_size(struct aiFile *file)
{
    return span_length(((const OpenFile *)file)->bytes);
}

static size_t file_tell(struct aiFile *file)
{
    return ((const OpenFile *)file)->position;
}

static size_t file_read(struct aiFile *file, char *bytes, size_t size, size_t count)
{
    OpenFile *open = (OpenFile *)file;
    const size_t left = file_size(file) - size_min(open->position, file_size(file));
    const size_t taken = size_min(size > 0 && count > left / size ? left : size * count, left);
    if (taken == 0) {
        return 0;
    }
    memcpy(bytes, open->bytes.start + open->position, taken);
    open->position += taken;
    return taken / size;
}

/* A step backwards arrives as a huge offset, and wraps round. */
static enum aiReturn file_seek(struct aiFile *file, size_t offset, enum aiOrigin origin)
{
    const size_t from = origin == aiOrigin_CUR   ? file_tell(file)
                        : origin == aiOrigin_END ? file_size(file)
                                                 : 0;
    ((OpenFile *)file)->position = from + offset;
    return aiReturn_SUCCESS;
}

static bool map_companion(Import *import, const char *path, OpenFile *open)
{
    /* Assimp has put the model's folder before the name, which is where the finder starts. */
    const char *model = import->job->path;
    const size_t folder = (size_t)(text_base_name(model) - model);
    const char *name = strncmp(path, model, folder) == 0 ? path + folder : path;
    Companion companion;
    if (!companion_open(&import->finder, import->job->reader, span_of(name), model, &companion)) {
        return false;
    }
    struct stat status;
    const size_t size = fstat(companion.descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    const ChildLimits limits = import_limits(size + span_length(import->job->bytes));
    if (limits.bytes > import->limits.bytes || limits.seconds > import->limits.seconds) {
        child_raise_limits(import->limits, limits);
        import->limits = limits;
    }
    open->mapping = mmap(NULL, size, PROT_READ, MAP_PRIVATE, companion.descriptor, 0);
    close(companion.descriptor);
    if (open->mapping == MAP_FAILED) {
        return false;
    }
    open->bytes = (Span){open->mapping, (const char *)open->mapping + size};
    return true;
}

static struct aiFile *file_open(struct aiFileIO *files, const char *path, const char *mode)
{
    Import *import = (Import *)files->UserData;
    OpenFile open = {
        .file = {.ReadProc = file_read,
                 .TellProc = file_tell,
                 .FileSizeProc = file_size,
                 .SeekProc = file_seek},
        .bytes = import->job->bytes,
    };
    if (import->mended != NULL) {
        open.bytes = (Span){import->mended, import->mended + span_length(open.bytes)};
    }
    if (mode[0] != 'r' ||
        (strcmp(path, import->job->path) != 0 && !map_companion(import, path, &open))) {
        return NULL;
    }
    OpenFile *kept = import_allocate(import, 1, sizeof *kept);
    *kept = open;
    return &kept->file;
}

static void file_close(struct aiFileIO *files, struct aiFile *file)
{
    (void)files;
    OpenFile *open = (OpenFile *)file;
    if (open->mapping != NULL) {
        munmap(open->mapping, span_length(open->bytes));
    }
    free(open);
}

struct aiFileIO import_files(Import *import)
{
    return (struct aiFileIO){file_open, file_close, (aiUserData)import};
}

#endif
