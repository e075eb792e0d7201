#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "load/assimp_child.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <dlfcn.h>
#include <unistd.h>

/* Zipped XML grows a hundredfold on its way to a tree in memory. */
enum {
    MEGABYTE = 1 << 20,
    LEAST_MEGABYTES = 2048,
    BYTES_PER_BYTE = 200,
    LEAST_SECONDS = 10,
    SECONDS_PER_MEGABYTE = 5,
};

ChildLimits import_limits(uint64_t bytes)
{
    uint64_t memory = (uint64_t)LEAST_MEGABYTES * MEGABYTE + bytes * BYTES_PER_BYTE;
#ifdef _SC_PHYS_PAGES
    const uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    memory = memory < installed / 4 * 3 ? memory : installed / 4 * 3;
#endif
    return (ChildLimits){memory,
                         LEAST_SECONDS + (unsigned)(bytes * SECONDS_PER_MEGABYTE / MEGABYTE)};
}

static void write_record(int output, RelayKind kind, Span head, Span tail)
{
    const RelayHeader header = {kind, span_length(head) + span_length(tail)};
    if (!file_write_all(output, &header, sizeof header) ||
        !file_write_all(output, head.start, span_length(head)) ||
        !file_write_all(output, tail.start, span_length(tail))) {
        _exit(EXIT_FAILURE);
    }
}

noreturn void import_fail(Import *import, const char *format, ...)
{
    char cause[ERROR_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(cause, sizeof cause, format, arguments);
    va_end(arguments);
    write_record(import->output, RELAY_FAILURE, span_of(cause), span_of(""));
    _exit(EXIT_FAILURE);
}

noreturn void import_no_memory(Import *import)
{
    import_fail(import, "out of memory: Assimp may use at most %llu MB for a file of this size",
                (unsigned long long)(import->limits.bytes / MEGABYTE));
}

void import_note_loss(Import *import, const char *loss)
{
    if (strstr(import->losses, loss) == NULL) {
        text_append(import->losses, sizeof import->losses, "%s%s",
                    import->losses[0] != '\0' ? ", and " : "", loss);
    }
}

void *import_allocate(Import *import, size_t count, size_t item_size)
{
    void *items = memory_zeroed(count, item_size);
    if (items == NULL) {
        import_no_memory(import);
    }
    return items;
}

void *import_append(Import *import, Column *column, size_t count)
{
    void *items = column_add(column, count);
    if (items == NULL) {
        import_no_memory(import);
    }
    return items;
}

/* What is sent counts as memory: a small file can place one mesh a million times. */
void import_send(Import *import, RelayKind kind, Span head, Span tail)
{
    import->bytes_sent += span_length(head) + span_length(tail);
    if (import->bytes_sent > import->limits.bytes) {
        import_no_memory(import);
    }
    write_record(import->output, kind, head, tail);
}

/* ISO C cannot convert dlsym's result to a pointer to a function, but POSIX lets it be copied. */
static void find_function(Import *import, void *library, const char *name, void *function)
{
    const void *address = dlsym(library, name);
    if (address == NULL) {
        import_fail(import, "this Assimp lacks %s", name);
    }
    memcpy(function, &address, sizeof address);
}

static void load_library(Import *import)
{
    void *library = dlopen(ASSIMP_LIBRARY, RTLD_LAZY);
    if (library == NULL) {
        library = dlopen(ASSIMP_LIBDIR "/" ASSIMP_LIBRARY, RTLD_LAZY);
    }
    if (library == NULL) {
        import_fail(import, "%s files need Assimp, which cannot be loaded: %s", import->job->format,
                    dlerror());
    }
    Assimp *assimp = &import->assimp;
    find_function(import, library, "aiImportFileExWithProperties", &assimp->import_file);
    find_function(import, library, "aiImportFileFromMemory", &assimp->import_memory);
    find_function(import, library, "aiGetErrorString", &assimp->error_string);
    find_function(import, library, "aiAttachLogStream", &assimp->attach_log);
    find_function(import, library, "aiCreatePropertyStore", &assimp->create_properties);
    find_function(import, library, "aiSetImportPropertyInteger", &assimp->set_property);
    find_function(import, library, "aiGetMaterialColor", &assimp->material_color);
    find_function(import, library, "aiGetMaterialFloatArray", &assimp->material_floats);
    find_function(import, library, "aiGetMaterialString", &assimp->material_string);
    find_function(import, library, "aiGetMaterialTexture", &assimp->material_texture);
}

/* Assimp logs much as an error that does no harm. This line means that it has left faces out. */
static void on_log(const char *message, char *context)
{
    if (strstr(message, "out-of-range indices") != NULL) {
        import_note_loss((Import *)context, "dropped faces that name a vertex that does not exist");
    }
}

/* Polygons stay whole, so that their own edges can be told from diagonals. */
static void read_scene(Import *import)
{
    const Assimp *assimp = &import->assimp;
    struct aiPropertyStore *properties = assimp->create_properties();
    assimp->set_property(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    assimp->set_property(properties, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    assimp->attach_log(&(struct aiLogStream){on_log, (char *)import});
    const unsigned steps =
        import->is_gltf ? 0 : aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
    struct aiFileIO files = import_files(import);
    import->scene = assimp->import_file(import->job->path, steps, &files, properties);
    /* Bambu Studio and its kin put each mesh in a part of its own, which older Assimps never open.
     */
    if ((import->scene == NULL || import->scene->mNumMeshes == 0) &&
        span_is(span_of(import->job->format), "3mf") &&
        span_contains(import->job->bytes, "3D/Objects/")) {
        import_fail(import, "this Assimp cannot read a 3MF that keeps its meshes in separate "
                            "parts: export it as STL or as a generic 3MF");
    }
    if (import->scene == NULL) {
        const Span cause = span_trim(span_of(assimp->error_string()));
        if (span_contains(cause, "bad_alloc")) {
            import_no_memory(import);
        }
        if (import->is_gltf) {
            import_explain_gltf(import);
        }
        import_fail(import, "Assimp cannot read it as %s: %.*s", import->job->format,
                    SPAN_SHOWN(cause));
    }
}

void import_run(const void *job, int output)
{
    Import import = {.job = job, .output = output};
    const Span format = span_of(import.job->format);
    import.limits = import_limits(span_length(import.job->bytes));
    import.is_gltf = span_is(format, "gltf") || span_is(format, "glb") || span_is(format, "vrm");
    /* The parent's progress bar is not ours to draw. */
    const LoadRequest silent = {.path = import.job->reader->request->path};
    import.job->reader->request = &silent;
    load_library(&import);
    if (import.is_gltf) {
        import_check_gltf(&import);
    }
    read_scene(&import);
    if (import.losses[0] != '\0') {
        import_send(&import, RELAY_WARNING, span_of(import.losses), span_of(""));
    }
    import_materials(&import);
    import_geometry(&import);
    import_send(&import, RELAY_END, span_of(""), span_of(""));
}

#endif
