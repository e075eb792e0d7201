#include "load/companion.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/number.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* How many of a name's last components are tried when its folders do not exist here. */
enum { LONGEST_TAIL = 4 };

typedef struct {
    Finder *finder;
    Reader *reader;
    Companion *companion;
} Search;

static bool append(char *path, Span part)
{
    const size_t length = strlen(path);
    if (length + span_length(part) >= COMPANION_PATH_SIZE) {
        return false;
    }
    memcpy(path + length, part.start, span_length(part));
    path[length + span_length(part)] = '\0';
    return true;
}

static void identify(char identity[COMPANION_IDENTITY_SIZE], const struct stat *file)
{
    text_format(identity, COMPANION_IDENTITY_SIZE, "%jx:%jx", (uintmax_t)file->st_dev,
                (uintmax_t)file->st_ino);
}

/* Even to open a device can have effects, so the kind is checked before as well as after. */
static bool open_regular(Companion *companion)
{
    struct stat status;
    if (stat(companion->path, &status) == 0) {
        if (!S_ISREG(status.st_mode)) {
            companion->cause = "not a regular file";
            return false;
        }
        companion->descriptor = open(companion->path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    }
    if (companion->descriptor < 0) {
        if (errno != ENOENT && errno != ENOTDIR) {
            companion->cause = strerror(errno);
        }
        return false;
    }
    /* The kernel's own files, as in /proc, have no size but may never end. */
    if (fstat(companion->descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0) {
        close(companion->descriptor);
        companion->descriptor = -1;
        companion->cause = "the file is empty";
        return false;
    }
    identify(companion->identity, &status);
    return true;
}

/* Entries are known by the folder's identity, since a file may spell one folder in endless ways. */
static void entry_key(char key[COMPANION_PATH_SIZE], const struct stat *folder, Span name)
{
    text_format(key, COMPANION_PATH_SIZE, "%jx:%jx/", (uintmax_t)folder->st_dev,
                (uintmax_t)folder->st_ino);
    append(key, name);
}

static bool list_folder(Finder *finder, const char *path, const struct stat *folder)
{
    char key[COMPANION_PATH_SIZE];
    uint32_t unused = 0;
    entry_key(key, folder, span_of(""));
    if (names_find(&finder->entries, span_of(key), &unused)) {
        return true;
    }
    finder->entries.ignores_case = true;
    bool stored = names_set(&finder->entries, span_of(key), UINT32_MAX);
    DIR *listing = opendir(path);
    if (listing == NULL) {
        return stored && errno != ENOMEM;
    }
    for (const struct dirent *entry; stored && (entry = readdir(listing)) != NULL;) {
        entry_key(key, folder, span_of(entry->d_name));
        stored = finder->spellings.length < UINT32_MAX &&
                 names_set(&finder->entries, span_of(key), (uint32_t)finder->spellings.length);
        buffer_add(&finder->spellings, entry->d_name, strlen(entry->d_name) + 1);
    }
    closedir(listing);
    return stored && !finder->spellings.failed;
}

/* Adds a component to the path, in the letter case that it has on the disk. */
static bool descend(const Search *search, Span component)
{
    char *path = search->companion->path;
    const size_t length = strlen(path);
    struct stat status;
    if (!append(path, component)) {
        return false;
    }
    if (stat(path, &status) == 0 || errno != ENOENT) {
        return true;
    }
    path[length] = '\0';
    const char *folder = length > 0 ? path : ".";
    if (stat(folder, &status) != 0) {
        return false;
    }
    if (!list_folder(search->finder, folder, &status)) {
        return reader_no_memory(search->reader);
    }
    char key[COMPANION_PATH_SIZE];
    uint32_t offset = 0;
    entry_key(key, &status, component);
    return names_find(&search->finder->entries, span_of(key), &offset) && offset != UINT32_MAX &&
           append(path, span_of(search->finder->spellings.bytes + offset));
}

static bool try_path(const Search *search, Span folder, Span name)
{
    char *path = search->companion->path;
    path[0] = '\0';
    if (reader_failed(search->reader) || !append(path, folder)) {
        return false;
    }
    for (;;) {
        const char *slash = span_find(name, '/');
        if (slash != name.start && !descend(search, (Span){name.start, slash})) {
            return false;
        }
        if (slash == name.end) {
            return open_regular(search->companion);
        }
        if (slash != name.start && !append(path, span_of("/"))) {
            return false;
        }
        name.start = slash + 1;
    }
}

/* The name as it stands, then ever shorter tails of it, then its last component in the folders
 * where models usually keep their images. */
static bool try_folder(const Search *search, const char *beside, const char *name)
{
    static const char *const usual_folders[] = {"textures", "texture", "images", "maps",
                                                "../textures"};
    const Span folder = {beside, text_base_name(beside)};
    if (try_path(search, name[0] == '/' ? span_of("/") : folder, span_of(name))) {
        return true;
    }
    size_t components = 0;
    for (const char *at = name; *at != '\0'; at++) {
        components += at[0] == '/' && at[1] != '/';
    }
    for (const char *at = name; *at != '\0'; at++) {
        if (at[0] == '/' && at[1] != '/' && components-- <= LONGEST_TAIL &&
            try_path(search, folder, span_of(at + 1))) {
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(usual_folders); i++) {
        char moved[COMPANION_PATH_SIZE];
        text_format(moved, sizeof moved, "%s/%s", usual_folders[i], text_base_name(name));
        if (try_path(search, folder, span_of(moved))) {
            return true;
        }
    }
    return false;
}

static bool try_name(const Search *search, const char *named_in, const char *name)
{
    const char *model = search->reader->name;
    return try_folder(search, named_in, name) ||
           (strcmp(named_in, model) != 0 && try_folder(search, model, name));
}

/* Reads %20 as a URL would, and other bytes that are not UTF-8 as Latin-1. */
static void respell(const char *name, char respelled[COMPANION_PATH_SIZE])
{
    size_t length = 0;
    while (*name != '\0' && length + UTF8_LONGEST < COMPANION_PATH_SIZE) {
        uint32_t escaped = 0;
        if (name[0] == '%' && name[1] != '\0' &&
            number_parse_hex((Span){name + 1, name + 3}, &escaped) && escaped != 0) {
            respelled[length++] = (char)escaped;
            name += 3;
            continue;
        }
        const uint8_t byte = (uint8_t)*name;
        const uint32_t decoded = text_decode(&name);
        length += text_encode(decoded != CODE_POINT_INVALID ? decoded : byte, respelled + length);
    }
    respelled[length] = '\0';
}

/* Each note is two strings: the file that gives the name, and the name. */
void companion_note(Reader *reader, Span name, const char *named_in)
{
    Buffer *notes = reader->request->named_files;
    if (notes == NULL) {
        return;
    }
    buffer_add(notes, named_in, strlen(named_in) + 1);
    buffer_add(notes, name.start, (size_t)(span_find(name, '\0') - name.start));
    buffer_add(notes, "", 1);
    if (notes->failed) {
        reader_no_memory(reader);
    }
}

bool companion_open(Finder *finder, Reader *reader, Span name, const char *named_in,
                    Companion *companion)
{
    const Search search = {finder, reader, companion};
    companion->descriptor = -1;
    companion->cause = "not found";
    companion_note(reader, name, named_in);
    if (span_starts_with(name, "file://")) {
        name.start += strlen("file://");
    }
    char written[COMPANION_PATH_SIZE] = "";
    if (!reader_continue(reader) || !append(written, name) || written[0] == '\0') {
        return false;
    }
    for (char *at = strchr(written, '\\'); at != NULL; at = strchr(at, '\\')) {
        *at = '/';
    }
    char respelled[COMPANION_PATH_SIZE];
    respell(written, respelled);
    return try_name(&search, named_in, written) ||
           (strcmp(respelled, written) != 0 && try_name(&search, named_in, respelled));
}

CompanionMatch companion_match(const char *model, const Buffer *named_files,
                               const struct stat *file)
{
    char identity[COMPANION_IDENTITY_SIZE];
    identify(identity, file);
    const LoadRequest request = {.path = model};
    LoadReport report;
    Reader reader;
    reader_start(&reader, &request, &report);
    Finder finder = {0};
    bool found = false;
    for (size_t offset = 0; !found && offset < named_files->length;) {
        const char *named_in = named_files->bytes + offset;
        const Span name = span_of(named_in + strlen(named_in) + 1);
        offset = (size_t)(name.end + 1 - named_files->bytes);
        Companion companion = {.descriptor = -1};
        if (companion_open(&finder, &reader, name, named_in, &companion)) {
            close(companion.descriptor);
            found = strcmp(companion.identity, identity) == 0;
        }
    }
    finder_free(&finder);
    reader_finish(&reader);
    return found ? COMPANION_YES : reader_failed(&reader) ? COMPANION_NO_MEMORY : COMPANION_NO;
}

void finder_free(Finder *finder)
{
    names_free(&finder->entries);
    buffer_free(&finder->spellings);
}
