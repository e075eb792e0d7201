#include "load/assimp_relay.h"

#include "base/scalar.h"

typedef struct {
    Reader *reader;
    Builder *builder;
    Column textures; /* uint32_t: the builder's index for each image, or MESH_NONE */
    Column corners;
    RelayPart part;
    size_t first_vertex; /* of the part */
} Receiver;

static bool refuse(const Receiver *in)
{
    return reader_fail(in->reader, 0, "Assimp gave a damaged result");
}

/* Takes a struct off the front of a record. */
static bool take(const Receiver *in, Span *record, void *value, size_t size)
{
    if (span_length(*record) < size) {
        refuse(in);
        return false;
    }
    memcpy(value, record->start, size);
    record->start += size;
    return true;
}

static bool receive_up(Receiver *in, Span record)
{
    Vec3 up;
    if (!take(in, &record, &up, sizeof up)) {
        return false;
    }
    if (fabs(up.x) + fabs(up.y) + fabs(up.z) != 1 || vec3_dot(up, up) != 1) {
        return refuse(in);
    }
    in->builder->up = up;
    return true;
}

static uint32_t add_texels(Receiver *in, Span texels, RelayImage described)
{
    const size_t width = described.width;
    const size_t height = width > 0 ? span_length(texels) / sizeof(Rgba) / width : 0;
    Image image = {0};
    if (height == 0 || !image_resize(&image, width, height)) {
        (void)(height == 0 ? refuse(in) : reader_no_memory(in->reader));
        return MESH_NONE;
    }
    memcpy(image.pixels, texels.start, width * height * sizeof(Rgba));
    return builder_add_texture(in->builder, &image, described.least_alpha);
}

static bool receive_image(Receiver *in, RelayKind kind, Span record)
{
    RelayImage image;
    if (!take(in, &record, &image, sizeof image)) {
        return false;
    }
    Builder *builder = in->builder;
    const Place place = {in->reader->name, 0};
    const uint32_t texture =
        kind == RELAY_IMAGE_FILE
            ? builder_load_cut_texture(builder, record, place, image.least_alpha)
        : kind == RELAY_IMAGE_BYTES ? builder_decode_texture(builder, record, span_of("within it"),
                                                             place, image.least_alpha)
                                    : add_texels(in, record, image);
    uint32_t *room = builder_put(builder, &in->textures, in->textures.count, 1);
    if (room != NULL) {
        *room = texture;
    }
    return room != NULL;
}

static bool receive_material(Receiver *in, Span record)
{
    Material material;
    if (!take(in, &record, &material, sizeof material)) {
        return false;
    }
    const uint32_t *textures = in->textures.items;
    material.texture =
        material.texture < in->textures.count ? textures[material.texture] : MESH_NONE;
    return builder_add_material(in->builder, material);
}

static bool put(Receiver *in, Column *column, size_t index, const void *item)
{
    void *room = builder_put(in->builder, column, index, 1);
    if (room != NULL) {
        memcpy(room, item, column->item_size);
    }
    return room != NULL;
}

static bool receive_vertices(Receiver *in, Span record)
{
    Builder *builder = in->builder;
    const uint32_t flags = in->part.flags;
    bool done = true;
    while (done && !span_is_empty(record)) {
        const size_t index = builder->positions.count;
        RelayVertex vertex;
        done =
            take(in, &record, &vertex, sizeof vertex) &&
            builder_add_vertex(builder, vertex.position, 0) &&
            (!(flags & RELAY_HAS_NORMALS) || put(in, &builder->normals, index, &vertex.normal)) &&
            (!(flags & RELAY_HAS_TEXCOORDS) ||
             put(in, &builder->texcoords, index, &vertex.texcoord)) &&
            (!(flags & RELAY_HAS_COLORS) || put(in, &builder->vertex_colors, index, &vertex.color));
    }
    return done;
}

static bool receive_face(Receiver *in, Span *record)
{
    uint32_t count = 0;
    if (!take(in, record, &count, sizeof count) || count > span_length(*record) / sizeof count) {
        return refuse(in);
    }
    Corner *corners = builder_put(in->builder, &in->corners, 0, count);
    if (corners == NULL) {
        return false;
    }
    const size_t vertex_count = in->builder->positions.count - in->first_vertex;
    for (size_t i = 0; i < count; i++) {
        uint32_t vertex = 0;
        take(in, record, &vertex, sizeof vertex);
        vertex = vertex < vertex_count ? vertex + (uint32_t)in->first_vertex : MESH_NONE;
        corners[i] = (Corner){vertex, MESH_NONE, MESH_NONE};
    }
    return builder_add_face(in->builder, corners, count, 0);
}

static bool receive_faces(Receiver *in, Span record)
{
    in->builder->brush.material = in->part.material;
    bool done = true;
    while (done && !span_is_empty(record)) {
        done = receive_face(in, &record);
    }
    return done;
}

static bool receive_record(Receiver *in, uint64_t kind, Span record)
{
    const int text_length = (int)size_min(span_length(record), ERROR_TEXT_SIZE);
    switch (kind) {
    case RELAY_UP:
        return receive_up(in, record);
    case RELAY_IMAGE_FILE:
    case RELAY_IMAGE_BYTES:
    case RELAY_IMAGE_TEXELS:
        return receive_image(in, (RelayKind)kind, record);
    case RELAY_MATERIAL:
        return receive_material(in, record);
    case RELAY_PART:
        in->first_vertex = in->builder->positions.count;
        return take(in, &record, &in->part, sizeof in->part);
    case RELAY_VERTICES:
        return receive_vertices(in, record);
    case RELAY_FACES:
        return receive_faces(in, record);
    case RELAY_WARNING:
        reader_warn(in->reader, 0, "Assimp %.*s", text_length, record.start);
        return true;
    case RELAY_FAILURE:
        return reader_fail(in->reader, 0, "%.*s", text_length, record.start);
    default:
        return refuse(in);
    }
}

static bool receive_records(Receiver *in, Source *source)
{
    RelayHeader header;
    while (source_read(source, &header, sizeof header) == sizeof header) {
        if (header.kind == RELAY_END) {
            return true;
        }
        const size_t size = header.size < SIZE_MAX ? (size_t)header.size : SIZE_MAX;
        const Span window = source_peek(source, size);
        if (span_length(window) < size ||
            !receive_record(in, header.kind, (Span){window.start, window.start + size})) {
            return false;
        }
        source_skip(source, size);
    }
    return false;
}

bool relay_receive(Source *source, Builder *builder)
{
    Receiver in = {
        .reader = builder->reader,
        .builder = builder,
        .textures = COLUMN_OF(uint32_t),
        .corners = COLUMN_OF(Corner),
        .part = {.material = MESH_NONE},
    };
    const bool done = receive_records(&in, source);
    column_free(&in.textures);
    column_free(&in.corners);
    /* Parts without normals or texture coordinates get zeros, so that there is one a vertex. */
    const size_t count = builder->positions.count;
    return done &&
           ((column_fit(&builder->normals, count) && column_fit(&builder->texcoords, count)) ||
            reader_no_memory(in.reader));
}
