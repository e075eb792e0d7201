/* The side of the fork on which Assimp is loaded. The child frees nothing, and any failure ends it
 * at once, with a last record that gives the cause. */
#ifndef TTYMESH_LOAD_ASSIMP_CHILD_H
#define TTYMESH_LOAD_ASSIMP_CHILD_H

#include "load/assimp_relay.h"
#include "load/child.h"
#include "load/companion.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/scene.h>
#include <stdnoreturn.h>

typedef struct {
    Reader *reader; /* the child's copy: it reports nothing */
    Span bytes;
    const char *path;   /* under which Assimp asks for them; companions lie beside it */
    const char *format; /* its usual file ending */
} ImportJob;

/* Assimp's functions, as found in the shared library. */
typedef struct {
    __typeof__(aiImportFileExWithProperties) *import_file;
    __typeof__(aiImportFileFromMemory) *import_memory;
    __typeof__(aiGetErrorString) *error_string;
    __typeof__(aiAttachLogStream) *attach_log;
    __typeof__(aiCreatePropertyStore) *create_properties;
    __typeof__(aiSetImportPropertyInteger) *set_property;
    __typeof__(aiGetMaterialColor) *material_color;
    __typeof__(aiGetMaterialFloatArray) *material_floats;
    __typeof__(aiGetMaterialString) *material_string;
    __typeof__(aiGetMaterialTexture) *material_texture;
} Assimp;

/* What the geometry needs to know of a material. */
typedef struct {
    Vec3 tint;       /* multiplies vertex colours */
    int uv_channel;  /* of its texture; negative if it has none */
    Vec3 to_u, to_v; /* dotted with (u, v, 1), they place the texture */
    bool is_plain;   /* has neither colour nor texture */
} Look;

#define LOOK_PLAIN                                                                                 \
    ((Look){.tint = {1, 1, 1},                                                                     \
            .uv_channel = -1,                                                                      \
            .to_u = {1, 0, 0},                                                                     \
            .to_v = {0, 1, 0},                                                                     \
            .is_plain = true})

typedef struct {
    const ImportJob *job;
    int output;
    Assimp assimp;
    ChildLimits limits;
    uint64_t bytes_sent;
    char losses[ERROR_TEXT_SIZE]; /* become one warning */
    char *mended;                 /* if not NULL, what Assimp gets in place of the job's bytes */
    Finder finder;
    const struct aiScene *scene;
    bool is_gltf; /* whose colours are linear, and multiply each other */
    Look *looks;  /* one for each material */
} Import;

/* The limits for a model of so many bytes. */
ChildLimits import_limits(uint64_t bytes);

/* A ChildWork, for an ImportJob. */
void import_run(const void *job, int output);

noreturn void import_fail(Import *import, const char *format, ...) PRINTF_LIKE(2, 3);
noreturn void import_no_memory(Import *import);

/* `loss` follows "Assimp " in the warning, once however often it is noted. */
void import_note_loss(Import *import, const char *loss);

/* Zeroed memory; never NULL. */
void *import_allocate(Import *import, size_t count, size_t item_size);

/* column_add; never NULL. */
void *import_append(Import *import, Column *column, size_t count);

/* One record, whose bytes come in two pieces. */
void import_send(Import *import, RelayKind kind, Span head, Span tail);

#define BYTES_OF(value) ((Span){(const char *)&(value), (const char *)(&(value) + 1)})

/* Gives Assimp the job's bytes, and of other files only regular ones, to read. */
struct aiFileIO import_files(Import *import);

/* Before Assimp reads a glTF: deals with what it would misread. */
void import_check_gltf(Import *import);

/* After Assimp has refused a glTF: fails with a better cause than its own, if there is one. */
void import_explain_gltf(Import *import);

void import_materials(Import *import);
void import_geometry(Import *import);

Rgba import_color(const Import *import, Vec3 color);

#endif
