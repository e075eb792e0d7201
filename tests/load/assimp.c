#include "load/binary.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>

#define NFF_SQUARE "p 4\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n"

#ifdef HAVE_ASSIMP

/* One triangle: three positions, three normals (and colours), and three texture coordinates. */
static Buffer triangle_data(void)
{
    static const float numbers[] = {0,    0, 0,    1,    0, 0,    0, 1, 0, 0.5F,  0, 0.5F,
                                    0.5F, 0, 0.5F, 0.5F, 0, 0.5F, 0, 0, 1, 0.25F, 0, 1};
    Buffer data = {0};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        add_float(&data, numbers[i], false);
    }
    return data;
}

typedef struct {
    const char *nodes, *attributes, *material, *more;
    const char *primitive, *mesh; /* more members of these */
} Gltf;

static const char *or_empty(const char *text)
{
    return text != NULL ? text : "";
}

/* The JSON is written with ' for ". */
static Buffer gltf_text(Gltf gltf, const char *uri)
{
    Buffer text = {0};
    buffer_printf(
        &text,
        "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0]}],'nodes':[%s],"
        "'buffers':[{%s'byteLength':96}],'bufferViews':[{'buffer':0,'byteLength':96}],'accessors':["
        "{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':72,'componentType':5126,'count':3,'type':'VEC2'},"
        "{'bufferView':0,'componentType':5123,'normalized':true,'count':3,'type':'VEC2'},"
        "{'bufferView':0,'componentType':5123,'count':3,'type':'VEC3'}],"
        "'meshes':[{%s'primitives':[{%s%s'attributes':{%s'POSITION':0}}]}],%s'materials':[{%s}]}",
        gltf.nodes != NULL ? gltf.nodes : "{'mesh':0}", uri, or_empty(gltf.mesh),
        or_empty(gltf.primitive), gltf.material != NULL ? "'material':0," : "",
        or_empty(gltf.attributes), or_empty(gltf.more), or_empty(gltf.material));
    for (size_t i = 0; i < text.length; i++) {
        text.bytes[i] = (char)(text.bytes[i] == '\'' ? '"' : text.bytes[i]);
    }
    return text;
}

static const char *save_gltf(Gltf gltf)
{
    Buffer data = triangle_data();
    Buffer text = gltf_text(gltf, "'uri':'data.bin',");
    ck_assert_int_eq(mkdir("folder", 0700), 0);
    save("folder/data.bin", &data);
    return save("folder/model.gltf", &text);
}

static Vec3 face_normal(const Mesh *mesh, size_t triangle)
{
    const Vec3 a = corner_position(mesh, triangle, 0);
    return vec3_normalize(vec3_cross(vec3_sub(corner_position(mesh, triangle, 1), a),
                                     vec3_sub(corner_position(mesh, triangle, 2), a)));
}

START_TEST(nodes_place_their_meshes_and_mirrors_keep_the_front)
{
    Mesh mesh = expect_mesh(
        save_gltf((Gltf){
            .nodes = "{'translation':[10,0,0],'children':[1,2]},{'mesh':0,'scale':[-2,1,1]},"
                     "{'mesh':0,'rotation':[0,0,0.70710678,0.70710678],'translation':[0,0,3]}",
            .attributes = "'NORMAL':1,"}),
        NULL);
    ck_assert_uint_eq(mesh.triangle_count, 2);
    expect_vector(mesh.up, (Vec3){0, 1, 0});
    expect_vector(mesh.bounds.min, (Vec3){8, 0, 0});
    expect_vector(mesh.bounds.max, (Vec3){10, 1, 3});
    expect_vector(corner_position(&mesh, 1, 2), (Vec3){9, 0, 3});
    expect_vector(face_normal(&mesh, 0), (Vec3){0, 0, 1});
    expect_vector(face_normal(&mesh, 1), (Vec3){0, 0, 1});
    expect_vector(float3_widen(mesh.normals[0]), vec3_normalize((Vec3){-1, 0, 2}));
    ck_assert_ptr_null(mesh.triangle_materials);
    mesh_free(&mesh);
}
END_TEST

/* By IEC 61966-2-1, linear 0.5 is 188 and 0.25 is 137. */
START_TEST(linear_colours_are_multiplied_and_then_encoded)
{
    Mesh mesh = expect_mesh(
        save_gltf((Gltf){.attributes = "'COLOR_0':1,",
                         .material = "'pbrMetallicRoughness':{'baseColorFactor':[0.5,0,1,1]}"}),
        NULL);
    ck_assert_uint_eq(color_bits(mesh.materials[mesh.triangle_materials[0]].color), 0xBC00FFFF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x8900BCFF);
    mesh_free(&mesh);
}
END_TEST

#ifdef HAVE_STB

/* Two texels, of alpha 0 and 100. */
#define TGA_BYTES "\0\0\2\0\0\0\0\0\0\0\0\0\2\0\1\0\40\10\3\2\1\0\6\5\4\144"
#define TGA_BASE64 "AAACAAAAAAAAAAAAAgABACAIAwIBAAYFBGQ="
#define TEXTURED(uri) "'textures':[{'source':0}],'images':[{'uri':'" uri "'}],"
#define BASE_TEXTURE "'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}"

static const struct {
    const char *material, *more;
    uint32_t texels[2];
} TEXTURES[] = {
    {BASE_TEXTURE, TEXTURED("a%20skin.tga"), {0x010203FF, 0x040506FF}},
    {"'alphaMode':'BLEND'," BASE_TEXTURE,
     TEXTURED("data:image/tga;base64," TGA_BASE64),
     {0x01020300, 0x040506FF}},
    {"'alphaMode':'MASK'," BASE_TEXTURE, TEXTURED("a skin.tga"), {0x01020300, 0x04050600}},
};

START_TEST(textures_lie_within_or_beside_and_have_holes_only_if_asked)
{
    const char *path = save_gltf((Gltf){.attributes = "'TEXCOORD_0':2,",
                                        .material = TEXTURES[_i].material,
                                        .more = TEXTURES[_i].more});
    file_put("folder/a skin.tga", TGA_BYTES, sizeof TGA_BYTES - 1);
    Mesh mesh = expect_mesh(path, NULL);
    const Texture *texture = &mesh.textures[mesh.materials[mesh.triangle_materials[0]].texture];
    ck_assert_uint_eq(color_bits(texture->image.pixels[0]), TEXTURES[_i].texels[0]);
    ck_assert_uint_eq(color_bits(texture->image.pixels[1]), TEXTURES[_i].texels[1]);
    ck_assert(texture->has_holes == (_i > 0));
    ck_assert(mesh.texcoords[1].u == 1 && mesh.texcoords[1].v == 0.75F); /* glTF's v runs down */
    mesh_free(&mesh);
}
END_TEST

START_TEST(materials_that_share_an_image_each_cut_it_their_own_way)
{
    const char *path = save_gltf((Gltf){
        .attributes = "'TEXCOORD_0':2,'POSITION':0}},{'material':1,'attributes':{'TEXCOORD_0':2,",
        .material = BASE_TEXTURE "},{'alphaMode':'MASK'," BASE_TEXTURE,
        .more = TEXTURED("skin.tga")});
    file_put("folder/skin.tga", TGA_BYTES, sizeof TGA_BYTES - 1);
    Mesh mesh = expect_mesh(path, NULL);
    ck_assert(!mesh.textures[mesh.materials[mesh.triangle_materials[0]].texture].has_holes);
    ck_assert(mesh.textures[mesh.materials[mesh.triangle_materials[1]].texture].has_holes);
    mesh_free(&mesh);
}
END_TEST

/* (1, 0.25) is scaled to (2, 1), turned to (1, -2) and moved to (1.5, -1.75). */
START_TEST(a_texture_is_scaled_turned_and_moved)
{
    const char *path = save_gltf((Gltf){
        .attributes = "'TEXCOORD_0':2,",
        .material = "'pbrMetallicRoughness':{'baseColorTexture':{'index':0,'extensions':{'KHR_"
                    "texture_transform':"
                    "{'offset':[0.5,0.25],'rotation':1.57079633,'scale':[2,4]}}}}",
        .more = "'extensionsUsed':['KHR_texture_transform']," TEXTURED(
            "data:image/tga;base64," TGA_BASE64)});
    Mesh mesh = expect_mesh(path, NULL);
    expect_vector((Vec3){mesh.texcoords[1].u, 1 - mesh.texcoords[1].v, 0}, (Vec3){1.5, -1.75, 0});
    mesh_free(&mesh);
}
END_TEST

#endif

static const char *save_glb(const char *path, Gltf gltf)
{
    Buffer data = triangle_data();
    Buffer text = gltf_text(gltf, "");
    buffer_add(&text, "   ", (4 - text.length % 4) % 4);
    Buffer file = {0};
    buffer_add(&file, "glTF\2\0\0\0", 8);
    add_integer(&file, 28 + text.length + data.length, 4, false);
    add_integer(&file, text.length, 4, false);
    buffer_add_text(&file, "JSON");
    buffer_add(&file, text.bytes, text.length);
    add_integer(&file, data.length, 4, false);
    buffer_add(&file, "BIN", 4);
    buffer_add(&file, data.bytes, data.length);
    buffer_free(&text);
    buffer_free(&data);
    return save(path, &file);
}

START_TEST(glb_is_read_from_a_pipe_too)
{
    Mesh mesh = expect_mesh(save_glb("misnamed.stl", (Gltf){0}), NULL);
    expect_vector(mesh.bounds.max, (Vec3){1, 1, 0});
    mesh_free(&mesh);
    expect_same_by_any_road("misnamed.stl");
}
END_TEST

START_TEST(a_gltf_may_open_with_a_byte_order_mark)
{
    const char *path = save_gltf((Gltf){0});
    size_t length = 0;
    char *text = file_get(path, &length);
    Buffer file = {0};
    buffer_add_text(&file, "\xEF\xBB\xBF");
    buffer_add(&file, text, length);
    free(text);
    Mesh mesh = expect_mesh(save(path, &file), NULL);
    mesh_free(&mesh);
}
END_TEST

/* Twice (0.5, 0, 0.5) is added to each corner. */
START_TEST(morph_targets_have_their_default_weights)
{
    Mesh mesh =
        expect_mesh(save_gltf((Gltf){.primitive = "'targets':[{'POSITION':0},{'POSITION':1}],",
                                     .mesh = "'weights':[0,2],"}),
                    NULL);
    expect_vector(mesh.bounds.min, (Vec3){1, 0, 1});
    expect_vector(mesh.bounds.max, (Vec3){2, 1, 1});
    mesh_free(&mesh);
}
END_TEST

static const struct {
    Gltf gltf;
    const char *warning;
} LOSSES[] = {
    {{.nodes = "{'name':'\\'}],','mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{}}}"},
     "instances"},
    {{.nodes = "{'mesh':0,'weights':[1]}",
      .more = "'textures':[{'extensions':{'EXT_texture_webp':{'source':0}}}],"},
     "weights of a node, and dropped textures"},
};

START_TEST(what_assimp_passes_over_in_a_gltf_is_told)
{
    const Gltf gltf = LOSSES[_i / 2].gltf;
    Mesh mesh =
        expect_mesh(_i % 2 ? save_glb("model.glb", gltf) : save_gltf(gltf), LOSSES[_i / 2].warning);
    mesh_free(&mesh);
}
END_TEST

/* A later Assimp may read these. As 16-bit integers, the triangle's data starts with six zeros, and
 * goes on 0, 16256, 0. */
START_TEST(integer_attributes_are_never_taken_for_floats)
{
    Loaded loaded =
        loaded_from(save_glb("model.glb", (Gltf){.primitive = "'targets':[{'POSITION':4}],",
                                                 .mesh = "'weights':[1],"}),
                    NULL);
    const bool reads = loaded.ok;
    if (reads) {
        expect_vector(loaded.mesh.bounds.max, (Vec3){1, 16257, 0});
    } else {
        expect_text(loaded.report.error.text, "quantized positions");
    }
    mesh_free(&loaded.mesh);
    loaded = loaded_from(
        save_glb("model.glb", (Gltf){.attributes = "'TEXCOORD_0':3,'TEXCOORD_1':2,"}), NULL);
    ck_assert_msg(loaded.ok, "%s", loaded.report.error.text);
    if (!reads) {
        expect_text(loaded.report.warnings[0].text, "dropped texture coordinates");
    }
    mesh_free(&loaded.mesh);
}
END_TEST

START_TEST(polygons_keep_their_own_edges)
{
    Mesh mesh = expect_mesh(save_text("model.nff", NFF_SQUARE), NULL);
    ck_assert_uint_eq(mesh.triangle_count, 2);
    ck_assert(mesh.diagonals[0] == 4 && mesh.diagonals[1] == 1);
    ck_assert_ptr_null(mesh.triangle_materials);
    mesh_free(&mesh);
}
END_TEST

START_TEST(collada_keeps_its_coordinates_and_tells_what_is_up)
{
    Buffer file = {0};
    buffer_printf(
        &file,
        "<COLLADA version='1.4.1'><asset><unit meter='0.01'/><up_axis>%c_UP</up_axis></asset>"
        "<library_geometries><geometry id='g'><mesh><source id='p'>"
        "<float_array id='a' count='9'>0 0 0 1 0 0 0 2 3</float_array><technique_common>"
        "<accessor source='#a' count='3' stride='3'><param name='X' type='float'/>"
        "<param name='Y' type='float'/><param name='Z' type='float'/></accessor></technique_common>"
        "</source><vertices id='v'><input semantic='POSITION' source='#p'/></vertices>"
        "<triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p>"
        "</triangles></mesh></geometry></library_geometries><library_visual_scenes>"
        "<visual_scene id='s'><node><translate>5 0 0</translate><instance_geometry "
        "url='#g'/></node>"
        "</visual_scene></library_visual_scenes><scene><instance_visual_scene "
        "url='#s'/></scene></COLLADA>",
        'X' + _i);
    Mesh mesh = expect_mesh(save("model.dae", &file), NULL);
    expect_vector(mesh.up, (Vec3){_i == 0, _i == 1, _i == 2});
    expect_vector(mesh.bounds.max, (Vec3){6, 2, 3});
    mesh_free(&mesh);
}
END_TEST

START_TEST(fbx_tells_what_is_up)
{
    Mesh mesh = expect_mesh(
        save_text("model.fbx",
                  "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
                  "GlobalSettings: {\nProperties70: {\nP: \"UpAxis\", \"int\", \"Integer\", "
                  "\"\",2\n}\n}\n"
                  "Objects: {\nGeometry: 1, \"Geometry::\", \"Mesh\" {\nVertices: *9 {\na: "
                  "0,0,0,1,0,0,0,2,3\n}\n"
                  "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\nLayer: 0 {\n}\n}\n"
                  "Model: 2, \"Model::a\", \"Mesh\" {\nVersion: 232\n}\n}\n"
                  "Connections: {\nC: \"OO\",2,0\nC: \"OO\",1,2\n}\n"),
        NULL);
    expect_vector(mesh.up, (Vec3){0, 0, 1});
    expect_vector(mesh.bounds.max, (Vec3){1, 2, 3});
    mesh_free(&mesh);
}
END_TEST

static uint32_t zip_checksum(const char *text)
{
    uint32_t sum = UINT32_MAX;
    for (size_t bit = 0; text[bit / 8] != '\0'; bit++) {
        const bool carries = (sum ^ (unsigned)text[bit / 8] >> bit % 8) & 1U;
        sum = sum >> 1 ^ (carries ? 0xEDB88320 : 0);
    }
    return ~sum;
}

/* What the local and the central header of a stored entry share. */
static void add_zip_fields(Buffer *zip, const char *name, const char *text)
{
    buffer_add(zip, "\12\0\0\0\0\0\0\0\41\0", 10);
    add_integer(zip, zip_checksum(text), 4, false);
    add_integer(zip, strlen(text), 4, false);
    add_integer(zip, strlen(text), 4, false);
    add_integer(zip, strlen(name), 4, false);
}

static const char *save_3mf(const char *model)
{
    const char *const names[] = {"_rels/.rels", "3D/3dmodel.model", "3D/Objects/a.model"};
    const char *const texts[] = {
        "<Relationships><Relationship Target='/3D/3dmodel.model' Id='r' "
        "Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>",
        model, "<model/>"};
    Buffer zip = {0};
    Buffer directory = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        buffer_add(&directory, "PK\1\2\12\0", 6);
        add_zip_fields(&directory, names[i], texts[i]);
        buffer_add(&directory, (const char[10]){0}, 10);
        add_integer(&directory, zip.length, 4, false);
        buffer_add_text(&directory, names[i]);
        buffer_add_text(&zip, "PK\3\4");
        add_zip_fields(&zip, names[i], texts[i]);
        buffer_printf(&zip, "%s%s", names[i], texts[i]);
    }
    const size_t start = zip.length;
    buffer_add(&zip, directory.bytes, directory.length);
    buffer_add(&zip, "PK\5\6\0\0\0\0\3\0\3\0", 12);
    add_integer(&zip, directory.length, 4, false);
    add_integer(&zip, start, 6, false);
    buffer_free(&directory);
    return save("model.3mf", &zip);
}

START_TEST(a_3mf_stands_on_z_in_its_own_colour)
{
    Mesh mesh = expect_mesh(
        save_3mf("<model><resources><basematerials id='1'><base name='a' "
                 "displaycolor='#FF6600'/></basematerials>"
                 "<object id='2' type='model' pid='1' pindex='0'><mesh><vertices><vertex x='0' "
                 "y='0' z='0'/>"
                 "<vertex x='1' y='0' z='0'/><vertex x='0' y='2' z='3'/></vertices><triangles>"
                 "<triangle v1='0' v2='1' v3='2'/></triangles></mesh></object></resources>"
                 "<build><item objectid='2' transform='1 0 0 0 1 0 0 0 1 5 0 0'/></build></model>"),
        NULL);
    expect_vector(mesh.up, (Vec3){0, 0, 1});
    expect_vector(mesh.bounds.max, (Vec3){6, 2, 3});
    ck_assert_uint_eq(color_bits(mesh.materials[mesh.triangle_materials[0]].color), 0xFF6600FF);
    mesh_free(&mesh);
    expect_refusal(
        save_3mf("<model><resources><object id='2' type='model'><components>"
                 "<component p:path='/3D/Objects/a.model' objectid='1'/></components></object>"
                 "</resources><build><item objectid='2'/></build></model>"),
        "separate parts");
}
END_TEST

START_TEST(a_companion_that_is_no_regular_file_is_not_opened)
{
    const char *path = save_gltf((Gltf){0});
    ck_assert_int_eq(unlink("folder/data.bin"), 0);
    ck_assert_int_eq(mkfifo("folder/data.bin", 0600), 0);
    expect_refusal(path, "data.bin");
}
END_TEST

START_TEST(a_failure_is_one_line_with_its_cause)
{
    expect_refusal(save_text("model.gltf", "{\"asset\": {\"version\": \"2.0\"}}"),
                   "model.gltf: Assimp cannot read it");
    expect_refusal(save_text("model.gltf",
                             "{\"asset\": {\"version\": \"2.0\"}, \"extensionsRequired\": "
                             "[\"EXT_meshopt_compression\"]}"),
                   "cannot read meshopt");
    expect_refusal(save_text("model.gltf", "{\"asset\": {}, \"nodes\": [{\"a\\"),
                   "Assimp cannot read it");
    expect_refusal(save_text("model.nff", "p 350000000\n0 0 0\n"), "model.nff: ");
}
END_TEST

/* The pause makes the next report due at once, however quick the load is. */
static bool give_up_once_there_is_a_child(void *context, uint64_t done, uint64_t total)
{
    (void)context, (void)done, (void)total;
    poll(NULL, 0, 50);
    return waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) < 0;
}

START_TEST(giving_up_ends_the_child)
{
    const LoadRequest request = {.path = save_text("model.nff", NFF_SQUARE),
                                 .progress = give_up_once_there_is_a_child};
    Mesh mesh;
    LoadReport report;
    ck_assert(!load_model(&request, &mesh, &report));
    ck_assert(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}
END_TEST

#else

START_TEST(the_message_says_what_is_missing)
{
    expect_refusal(save_text("model.nff", NFF_SQUARE), "nff files need Assimp");
}
END_TEST

#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("assimp");
    TCase *tests = scratch_case(suite);
#ifdef HAVE_ASSIMP
    tcase_add_test(tests, nodes_place_their_meshes_and_mirrors_keep_the_front);
    tcase_add_test(tests, linear_colours_are_multiplied_and_then_encoded);
#ifdef HAVE_STB
    tcase_add_loop_test(tests, textures_lie_within_or_beside_and_have_holes_only_if_asked, 0,
                        COUNT_OF(TEXTURES));
    tcase_add_test(tests, materials_that_share_an_image_each_cut_it_their_own_way);
    tcase_add_test(tests, a_texture_is_scaled_turned_and_moved);
#else
    puts("SKIP: textured glTF, without stb_image");
#endif
    tcase_add_test(tests, glb_is_read_from_a_pipe_too);
    tcase_add_test(tests, a_gltf_may_open_with_a_byte_order_mark);
    tcase_add_test(tests, morph_targets_have_their_default_weights);
    tcase_add_loop_test(tests, what_assimp_passes_over_in_a_gltf_is_told, 0, 2 * COUNT_OF(LOSSES));
    tcase_add_test(tests, integer_attributes_are_never_taken_for_floats);
    tcase_add_test(tests, polygons_keep_their_own_edges);
    tcase_add_loop_test(tests, collada_keeps_its_coordinates_and_tells_what_is_up, 0, 3);
    tcase_add_test(tests, fbx_tells_what_is_up);
    tcase_add_test(tests, a_3mf_stands_on_z_in_its_own_colour);
    tcase_add_test(tests, a_companion_that_is_no_regular_file_is_not_opened);
    tcase_add_test(tests, a_failure_is_one_line_with_its_cause);
    tcase_add_test(tests, giving_up_ends_the_child);
#else
    puts("SKIP: glTF and other formats, without Assimp");
    tcase_add_test(tests, the_message_says_what_is_missing);
#endif
    return suite;
}
