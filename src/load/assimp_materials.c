#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/memory.h"
#include "base/text.h"
#include "load/assimp_child.h"
#include "load/number.h"

#include <assimp/material.h>

/* What Assimp gives a surface of which the file says nothing. */
#define DEFAULT_GREY 0.6F

typedef struct {
    Names sent; /* the number of each image, by its name and its least alpha */
    uint32_t count;
} Images;

Rgba import_color(const Import *import, Vec3 color)
{
    if (import->is_gltf) {
        color = (Vec3){color_from_linear((float)color.x), color_from_linear((float)color.y),
                       color_from_linear((float)color.z)};
    }
    return (Rgba){color_byte(color.x), color_byte(color.y), color_byte(color.z), 255};
}

/* By its number, as in "*2", or else by the last part of its name. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name)
{
    int64_t number = 0;
    if (name[0] == '*' && number_parse_integer(span_of(name + 1), &number)) {
        return number >= 0 && number < scene->mNumTextures ? scene->mTextures[number] : NULL;
    }
    const char *backslash = strrchr(name, '\\');
    const char *base = text_base_name(backslash != NULL ? backslash + 1 : name);
    const struct aiTexture *similar = NULL;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const char *own = scene->mTextures[i]->mFilename.data;
        if (strcmp(own, name) == 0) {
            return scene->mTextures[i];
        }
        if (text_ends_with(own, base) &&
            (strlen(own) == strlen(base) || strchr("/\\", own[strlen(own) - strlen(base) - 1]))) {
            similar = scene->mTextures[i];
        }
    }
    return similar;
}

static void send_texels(Import *import, const struct aiTexture *texture, RelayImage image)
{
    const size_t count = (size_t)texture->mWidth * texture->mHeight;
    Rgba *texels = import_allocate(import, count, sizeof *texels);
    for (size_t i = 0; i < count; i++) {
        const struct aiTexel texel = texture->pcData[i];
        texels[i] = (Rgba){texel.r, texel.g, texel.b, texel.a};
    }
    image.width = texture->mWidth;
    import_send(import, RELAY_IMAGE_TEXELS, BYTES_OF(image),
                (Span){(const char *)texels, (const char *)(texels + count)});
    free(texels);
}

/* glTF names its images by URI, with %20 for a space. */
static void decode_percents(char *name)
{
    for (const char *from = name; *from != '\0'; name++) {
        const bool is_code = from[0] == '%' && strspn(from + 1, "0123456789abcdefABCDEF") >= 2;
        *name = (char)(is_code ? strtol((const char[]){from[1], from[2], '\0'}, NULL, 16) : *from);
        from += is_code ? 3 : 1;
    }
    *name = '\0';
}

static uint32_t send_image(Import *import, Images *images, char *name, RelayImage image)
{
    char key[sizeof(struct aiString) + 16];
    text_format(key, sizeof key, "%u %s", (unsigned)image.least_alpha, name);
    uint32_t number = images->count;
    if (names_find(&images->sent, span_of(key), &number)) {
        return number;
    }
    if (!names_set(&images->sent, span_of(key), images->count)) {
        import_no_memory(import);
    }
    const struct aiTexture *texture = find_embedded(import->scene, name);
    if (texture == NULL) {
        if (import->is_gltf) {
            decode_percents(name);
        }
        /* Blender writes // for the folder of the model. */
        const size_t mark = strncmp(name, "//", 2) == 0 ? 2 : 0;
        import_send(import, RELAY_IMAGE_FILE, BYTES_OF(image), span_of(name + mark));
    } else if (texture->mHeight == 0) {
        const char *bytes = (const char *)texture->pcData;
        import_send(import, RELAY_IMAGE_BYTES, BYTES_OF(image),
                    (Span){bytes, bytes + texture->mWidth});
    } else {
        send_texels(import, texture, image);
    }
    return images->count++;
}

/* In glTF a texture's alpha means nothing unless the material says so. */
static uint32_t least_alpha(const Import *import, const struct aiMaterial *material)
{
    struct aiString mode;
    ai_real cutoff = 0.5F;
    if (import->assimp.material_string(material, "$mat.gltf.alphaMode", 0, 0, &mode) != 0 ||
        strcmp(mode.data, "BLEND") == 0) {
        return 1;
    }
    import->assimp.material_floats(material, "$mat.gltf.alphaCutoff", 0, 0, &cutoff, NULL);
    return strcmp(mode.data, "MASK") == 0 ? color_byte(cutoff) : 0;
}

static bool find_color(const Import *import, const struct aiMaterial *material, const char *key,
                       Vec3 *color)
{
    struct aiColor4D found;
    if (import->assimp.material_color(material, key, 0, 0, &found) != aiReturn_SUCCESS) {
        return false;
    }
    *color = (Vec3){found.r, found.g, found.b};
    return true;
}

/* KHR_texture_transform. Assimp restates its offset for a turn about the texture's centre, and its
 * own step then applies that wrongly: so we undo the one and leave out the other. glTF's v runs
 * downwards, and Assimp's upwards. */
static void place_texture(const Import *import, const struct aiMaterial *material,
                          enum aiTextureType type, Look *look)
{
    ai_real stored[5]; /* an aiUVTransform */
    unsigned count = COUNT_OF(stored);
    if (import->assimp.material_floats(material, "$tex.uvtrafo", type, 0, stored, &count) !=
            aiReturn_SUCCESS ||
        count != COUNT_OF(stored)) {
        return;
    }
    const double scale_u = stored[2];
    const double scale_v = stored[3];
    const double cosine = cos((double)-stored[4]);
    const double sine = sin((double)-stored[4]);
    const double offset_u = stored[0] - scale_u * (1 - cosine + sine) / 2;
    const double offset_v = scale_v * (sine + cosine - 1) / 2 + 1 - scale_v - stored[1];
    look->to_u = (Vec3){cosine * scale_u, -sine * scale_v, offset_u + sine * scale_v};
    look->to_v = (Vec3){sine * scale_u, cosine * scale_v, 1 - offset_v - cosine * scale_v};
}

static bool find_texture(const Import *import, const struct aiMaterial *material,
                         enum aiTextureType type, struct aiString *name, Look *look)
{
    unsigned channel = 0;
    if (import->assimp.material_texture(material, type, 0, name, NULL, &channel, NULL, NULL, NULL,
                                        NULL) != aiReturn_SUCCESS ||
        name->length == 0 || span_starts_with(span_of(name->data), "$texture_dummy") ||
        span_starts_with(span_of(name->data), "Procedural,")) {
        return false;
    }
    look->uv_channel = channel < AI_MAX_NUMBER_OF_TEXTURECOORDS ? (int)channel : 0;
    if (import->is_gltf) {
        place_texture(import, material, type, look);
    }
    return true;
}

/* Assimp's stand-in for a missing material is the last one of a glTF, and grey elsewhere. */
static bool is_stand_in(const Import *import, unsigned index, Vec3 color)
{
    struct aiString name = {0};
    import->assimp.material_string(import->scene->mMaterials[index], AI_MATKEY_NAME, &name);
    if (import->is_gltf) {
        return index + 1 == import->scene->mNumMaterials && name.length == 0 && color.x == 1 &&
               color.y == 1 && color.z == 1;
    }
    return strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0 ||
           (color.x == DEFAULT_GREY && color.y == DEFAULT_GREY && color.z == DEFAULT_GREY);
}

static void send_material(Import *import, Images *images, unsigned index)
{
    const struct aiMaterial *source = import->scene->mMaterials[index];
    Look *look = &import->looks[index];
    *look = LOOK_PLAIN;
    Vec3 color = {1, 1, 1};
    bool has_color = find_color(import, source, "$clr.diffuse", &color) ||
                     find_color(import, source, "$clr.base", &color);
    struct aiString name;
    bool has_texture = find_texture(import, source, aiTextureType_DIFFUSE, &name, look) ||
                       find_texture(import, source, aiTextureType_BASE_COLOR, &name, look);
    /* A scan that is to be shown unlit is often black, and glows with its picture. */
    if (!has_texture && vec3_length(color) == 0) {
        find_color(import, source, "$clr.emissive", &color);
        has_texture = find_texture(import, source, aiTextureType_EMISSIVE, &name, look);
    }
    /* Outside glTF a texture stands in place of the colour. */
    has_color =
        has_color && !is_stand_in(import, index, color) && (import->is_gltf || !has_texture);
    Material material = {.texture = MESH_NONE};
    if (has_color) {
        material.color = import_color(import, color);
        look->tint = import->is_gltf ? color : look->tint;
    }
    if (has_texture) {
        material.texture = send_image(import, images, name.data,
                                      (RelayImage){.least_alpha = least_alpha(import, source)});
    }
    look->is_plain = !has_color && !has_texture;
    import_send(import, RELAY_MATERIAL, BYTES_OF(material), span_of(""));
}

void import_materials(Import *import)
{
    import->looks = import_allocate(import, import->scene->mNumMaterials, sizeof *import->looks);
    Images images = {0};
    for (unsigned i = 0; i < import->scene->mNumMaterials; i++) {
        send_material(import, &images, i);
    }
}

#endif
