/* Assimp misreads some of glTF without a word. So we look through the JSON first, and hide such a
 * part from it, warn, or refuse. */
#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/memory.h"
#include "base/scalar.h"
#include "load/assimp_child.h"
#include "load/bytes.h"
#include "load/json.h"
#include "load/number.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define ADVICE "export it without compression or quantization (gltfpack -noq)"

enum { GLB_LENGTH_OFFSET = 12, GLB_JSON_OFFSET = 20 };

/* The arrays of a glTF that we look into. */
typedef struct {
    Span accessors, meshes, nodes, textures, required;
} Outline;

static Span find_json(Span file)
{
    if (!span_starts_with(file, "glTF") || span_length(file) < GLB_JSON_OFFSET) {
        return file;
    }
    const size_t length = bytes_uint32(file.start + GLB_LENGTH_OFFSET, LITTLE_END_FIRST);
    file.start += GLB_JSON_OFFSET;
    return (Span){file.start, file.start + size_min(length, span_length(file))};
}

/* In one pass, since the text may hold all the model's data. */
static Outline find_outline(Span json)
{
    Outline outline = {0};
    const struct {
        const char *key;
        Span *value;
    } wanted[] = {{"accessors", &outline.accessors},
                  {"meshes", &outline.meshes},
                  {"nodes", &outline.nodes},
                  {"textures", &outline.textures},
                  {"extensionsRequired", &outline.required}};
    for (JsonWalk member = {.rest = span_trim(json)}; json_next(&member);) {
        for (size_t i = 0; i < COUNT_OF(wanted); i++) {
            if (span_is(member.key, wanted[i].key)) {
                *wanted[i].value = member.value;
            }
        }
    }
    return outline;
}

static bool has_member(Span object, const char *key)
{
    return !span_is_empty(json_member(object, key));
}

/* Blanks a part of the job's bytes, in a copy for Assimp. Every offset stays as it is. */
static void blank(Import *import, Span part)
{
    const Span original = import->job->bytes;
    if (import->mended == NULL) {
        import->mended = import_allocate(import, span_length(original), 1);
        memcpy(import->mended, original.start, span_length(original));
    }
    memset(import->mended + (part.start - original.start), ' ', span_length(part));
}

/* Assimp 5.2 takes an attribute's bytes for floats, whatever they are. This point has x = 1. */
static bool assimp_reads_integers(const Import *import)
{
    static const char point[] =
        "{\"asset\":{\"version\":\"2.0\"},\"extensionsUsed\":[\"KHR_mesh_quantization\"],"
        "\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],"
        "\"meshes\":[{\"primitives\":[{\"mode\":0,\"attributes\":{\"POSITION\":0}}]}],"
        "\"accessors\":[{\"bufferView\":0,\"componentType\":5121,\"count\":1,\"type\":\"VEC3\"}],"
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":4}],\"buffers\":[{\"byteLength\":4,"
        "\"uri\":\"data:application/octet-stream;base64,AQAAAA==\"}]}";
    const struct aiScene *scene = import->assimp.import_memory(point, sizeof point - 1, 0, "gltf");
    return scene != NULL && scene->mNumMeshes == 1 && scene->mMeshes[0]->mVertices[0].x == 1;
}

/* Assimp skips an attribute whose name is blank. It allows no gap in a series such as TEXCOORD_0,
 * TEXCOORD_1, so the later ones go too. */
static void hide_attribute(Import *import, Span attributes, Span name)
{
    const size_t last = span_length(name) - 1;
    for (JsonWalk other = {.rest = attributes}; json_next(&other);) {
        if (span_length(other.key) == last + 1 && memcmp(other.key.start, name.start, last) == 0 &&
            other.key.start[last] >= name.start[last]) {
            blank(import, other.key);
        }
    }
}

/* NULL for an attribute that Assimp converts, or that we do not use. */
static const char *loss_of_integers(Span name)
{
    if (span_starts_with(name, "TEXCOORD_")) {
        return "dropped texture coordinates that are integers";
    }
    if (span_starts_with(name, "WEIGHTS_")) {
        return "dropped bone weights that are integers";
    }
    return span_is(name, "NORMAL") ? "dropped normals that are integers" : NULL;
}

/* `integers` has a bool for each accessor. */
static void hide_integers(Import *import, Span attributes, const Column *integers)
{
    for (JsonWalk attribute = {.rest = attributes}; json_next(&attribute);) {
        int64_t index = 0;
        if (!number_parse_integer(attribute.value, &index) || (uint64_t)index >= integers->count ||
            !*(const bool *)column_at(integers, (size_t)index)) {
            continue;
        }
        if (span_is(attribute.key, "POSITION")) {
            import_fail(
                import,
                "this Assimp cannot read quantized positions (KHR_mesh_quantization): " ADVICE);
        }
        const char *loss = loss_of_integers(attribute.key);
        if (loss != NULL) {
            hide_attribute(import, attributes, attribute.key);
            import_note_loss(import, loss);
        }
    }
}

static void check_meshes(Import *import, const Outline *outline)
{
    Column integers = COLUMN_OF(bool);
    bool has_any = false;
    for (JsonWalk accessor = {.rest = outline->accessors}; json_next(&accessor);) {
        /* Indices are scalars; 5126 is GL_FLOAT. */
        const bool is_integer =
            !span_starts_with(json_member(accessor.value, "componentType"), "5126") &&
            !span_contains(json_member(accessor.value, "type"), "SCALAR");
        *(bool *)import_append(import, &integers, 1) = is_integer;
        has_any |= is_integer;
    }
    if (!has_any || assimp_reads_integers(import)) {
        return;
    }
    for (JsonWalk mesh = {.rest = outline->meshes}; json_next(&mesh);) {
        for (JsonWalk part = {.rest = json_member(mesh.value, "primitives")}; json_next(&part);) {
            hide_integers(import, json_member(part.value, "attributes"), &integers);
            for (JsonWalk target = {.rest = json_member(part.value, "targets")};
                 json_next(&target);) {
                hide_integers(import, target.value, &integers);
            }
        }
    }
}

static void check_nodes(Import *import, const Outline *outline)
{
    for (JsonWalk node = {.rest = outline->nodes}; json_next(&node);) {
        if (has_member(json_member(node.value, "extensions"), "EXT_mesh_gpu_instancing")) {
            import_note_loss(import,
                             "shows one mesh in place of its instances (EXT_mesh_gpu_instancing)");
        }
        if (has_member(node.value, "weights")) {
            import_note_loss(import, "ignored the morph weights of a node");
        }
    }
}

/* An image that only an extension names is of a kind that we could not decode anyway. */
static void check_textures(Import *import, const Outline *outline)
{
    for (JsonWalk texture = {.rest = outline->textures}; json_next(&texture);) {
        if (!has_member(texture.value, "source") && has_member(texture.value, "extensions")) {
            import_note_loss(import,
                             "dropped textures that are not PNG or JPEG (WebP, KTX2 and the like)");
        }
    }
}

void import_check_gltf(Import *import)
{
    const Span json = find_json(import->job->bytes);
    if (span_starts_with(json, BYTE_ORDER_MARK)) {
        blank(import, (Span){json.start, json.start + strlen(BYTE_ORDER_MARK)});
    }
    const Outline outline = find_outline(json);
    check_meshes(import, &outline);
    check_nodes(import, &outline);
    check_textures(import, &outline);
}

void import_explain_gltf(Import *import)
{
    if (span_contains(find_outline(find_json(import->job->bytes)).required,
                      "_meshopt_compression")) {
        import_fail(import, "this Assimp cannot read meshopt compression: " ADVICE);
    }
}

#endif
