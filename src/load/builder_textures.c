/* The builder's textures. */
#include "load/builder.h"

#include "base/text.h"
#include "load/texture.h"

#include <unistd.h>

/* In place of a least alpha. */
#define UNCUT UINT32_MAX

static bool load_is_over(void *reader)
{
    return !reader_continue(reader);
}

static uint32_t keep(Builder *builder, Texture *texture, uint32_t least_alpha)
{
    if (least_alpha != UNCUT) {
        texture_cut_holes(texture, least_alpha);
    }
    const size_t index = builder->textures.count;
    Texture *room = builder_put(builder, &builder->textures, index, 1);
    if (room == NULL) {
        image_free(&texture->image);
        return MESH_NONE;
    }
    *room = *texture;
    return (uint32_t)index;
}

/* An image on its way through the decoder. */
typedef struct {
    Span name;
    Place named_at;
    uint32_t least_alpha;
    TextureResult result;
    Texture texture;
    Error cause;
} Decoding;

static uint32_t conclude(Builder *builder, Decoding *decoding)
{
    if (decoding->result == TEXTURE_DECODED) {
        return keep(builder, &decoding->texture, decoding->least_alpha);
    }
    if (decoding->result == TEXTURE_NO_MEMORY) {
        reader_no_memory(builder->reader);
    } else if (decoding->result == TEXTURE_REFUSED) {
        reader_warn_at(builder->reader, decoding->named_at, 1, "dropped the texture %.*s: %s",
                       SPAN_SHOWN(decoding->name), decoding->cause.text);
    }
    return MESH_NONE;
}

static uint32_t remember(Builder *builder, Span key, uint32_t texture)
{
    if (!names_set(&builder->texture_names, key, texture)) {
        reader_no_memory(builder->reader);
    }
    return texture;
}

static uint32_t find_and_read(Builder *builder, Span name, Place named_at, uint32_t least_alpha)
{
    Reader *reader = builder->reader;
    Companion file;
    if (!companion_open(&builder->finder, reader, name, named_at.file, &file)) {
        reader_warn_at(reader, named_at, 1, "cannot open the texture %.*s: %s", SPAN_SHOWN(name),
                       file.cause);
        return MESH_NONE;
    }
    char key[sizeof file.identity + 16];
    text_format(key, sizeof key, "%u %s", (unsigned)least_alpha, file.identity);
    uint32_t texture = MESH_NONE;
    if (!names_find(&builder->texture_names, span_of(key), &texture)) {
        const Interrupt interrupt = {load_is_over, reader};
        Decoding decoding = {.name = name, .named_at = named_at, .least_alpha = least_alpha};
        decoding.result =
            texture_read(file.descriptor, &interrupt, &decoding.texture, &decoding.cause);
        texture = remember(builder, span_of(key), conclude(builder, &decoding));
    }
    close(file.descriptor);
    return texture;
}

/* Very many materials may name one image: the disk is asked only once for each way to cut it. */
uint32_t builder_load_cut_texture(Builder *builder, Span name, Place named_at, uint32_t least_alpha)
{
    Buffer mention = {0};
    buffer_add(&mention, &least_alpha, sizeof least_alpha);
    buffer_add(&mention, named_at.file, strlen(named_at.file) + 1);
    buffer_add(&mention, name.start, span_length(name));
    uint32_t texture = MESH_NONE;
    if (mention.failed) {
        reader_no_memory(builder->reader);
    } else {
        const Span key = {mention.bytes, mention.bytes + mention.length};
        if (!names_find(&builder->texture_names, key, &texture)) {
            texture = remember(builder, key, find_and_read(builder, name, named_at, least_alpha));
        }
    }
    buffer_free(&mention);
    return texture;
}

uint32_t builder_load_texture(Builder *builder, Span name, Place named_at)
{
    return builder_load_cut_texture(builder, name, named_at, UNCUT);
}

uint32_t builder_decode_texture(Builder *builder, Span bytes, Span name, Place named_at,
                                uint32_t least_alpha)
{
    const Interrupt interrupt = {load_is_over, builder->reader};
    Decoding decoding = {.name = name, .named_at = named_at, .least_alpha = least_alpha};
    decoding.result = texture_decode(bytes.start, span_length(bytes), &interrupt, &decoding.texture,
                                     &decoding.cause);
    return conclude(builder, &decoding);
}

uint32_t builder_add_texture(Builder *builder, Image *image, uint32_t least_alpha)
{
    Texture texture = {.image = *image};
    *image = (Image){0};
    return keep(builder, &texture, least_alpha);
}
