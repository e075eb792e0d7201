/* Flattens Assimp's tree of nodes: every use of a mesh is sent in the coordinates of the whole. */
#include "load/formats.h"

#ifdef HAVE_ASSIMP

#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/compass.h"
#include "geometry/matrix.h"
#include "load/assimp_child.h"

enum { VERTEX_BATCH = 1024, FACE_BATCH = 8192 };

typedef struct {
    const struct aiNode *node;
    Mat4 to_world;
} Placed;

typedef struct {
    Import *import;
    Column nodes;   /* Placed, parents first */
    Names by_name;  /* the index of each node; MESH_NONE where two share a name */
    Column indices; /* faces that are not yet sent */
} Flattener;

/* One use of a mesh. */
typedef struct {
    const struct aiMesh *mesh;
    Look look;
    Mat4 to_world, for_normals;
    Mat4 *skin; /* for each vertex, the weighted sum of its bones' matrices; or NULL */
} Part;

static Mat4 to_matrix(struct aiMatrix4x4 m)
{
    return (Mat4){{{m.a1, m.a2, m.a3, m.a4},
                   {m.b1, m.b2, m.b3, m.b4},
                   {m.c1, m.c2, m.c3, m.c4},
                   {0, 0, 0, 1}}};
}

static Vec3 to_vector(struct aiVector3D v)
{
    return (Vec3){v.x, v.y, v.z};
}

static bool is_one_of(const char *format, const char *list)
{
    for (Span rest = span_of(list); !span_is_empty(rest);) {
        if (span_is(span_take_word(&rest), format)) {
            return true;
        }
    }
    return false;
}

static int32_t metadata_number(const struct aiMetadata *metadata, const char *key,
                               int32_t otherwise)
{
    for (unsigned i = 0; metadata != NULL && i < metadata->mNumProperties; i++) {
        if (strcmp(metadata->mKeys[i].data, key) == 0 && metadata->mValues[i].mType == AI_INT32) {
            return *(const int32_t *)metadata->mValues[i].mData;
        }
    }
    return otherwise;
}

/* Sends the up axis and returns the root's matrix. For some formats Assimp uses the root to turn
 * the model to y up and to metres; we keep the file's own coordinates, and tell what was up. */
static Mat4 orient(Import *import)
{
    const char *format = import->job->format;
    const struct aiMetadata *metadata = import->scene->mMetaData;
    Mat4 root = to_matrix(import->scene->mRootNode->mTransformation);
    Vec3 up = {0, 1, 0};
    if (is_one_of(format, "3mf amf blend smd vta")) {
        up = (Vec3){0, 0, 1};
    } else if (is_one_of(format, "fbx")) {
        const int32_t axis = metadata_number(metadata, "UpAxis", 1);
        up = vec3_scale((Vec3){axis == 0, axis == 1, axis == 2},
                        metadata_number(metadata, "UpAxisSign", 1));
    }
    if (is_one_of(format, "dae zae 3ds prj ase ask dxf ifc ifczip")) {
        up = vec4_xyz(mat4_row(&root, 1));
        root = mat4_identity();
    }
    up = vec3_length(up) > 0 ? axis_direction(axis_nearest(up)) : (Vec3){0, 1, 0};
    import_send(import, RELAY_UP, BYTES_OF(up), span_of(""));
    return root;
}

static void place_node(Flattener *flat, const struct aiNode *node, Mat4 to_world)
{
    const Span name = span_of(node->mName.data);
    uint32_t index = 0;
    index = names_find(&flat->by_name, name, &index) ? MESH_NONE : (uint32_t)flat->nodes.count;
    if (!names_set(&flat->by_name, name, index)) {
        import_no_memory(flat->import);
    }
    *(Placed *)import_append(flat->import, &flat->nodes, 1) = (Placed){node, to_world};
}

static void place_nodes(Flattener *flat)
{
    place_node(flat, flat->import->scene->mRootNode, orient(flat->import));
    for (size_t i = 0; i < flat->nodes.count; i++) {
        const Placed parent = *(const Placed *)column_at(&flat->nodes, i);
        for (unsigned k = 0; k < parent.node->mNumChildren; k++) {
            const struct aiNode *child = parent.node->mChildren[k];
            place_node(flat, child,
                       mat4_multiply(parent.to_world, to_matrix(child->mTransformation)));
        }
    }
}

static void add_weighted(Mat4 *sum, const Mat4 *matrix, double weight)
{
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            sum->m[row][column] += matrix->m[row][column] * weight;
        }
    }
}

/* A skinned mesh goes where its bones are, not where its node is. The last entry of each sum is
 * the total weight. NULL if a bone cannot be found. */
static Mat4 *pose_skin(Flattener *flat, const struct aiMesh *mesh)
{
    Mat4 *skin = import_allocate(flat->import, mesh->mNumVertices, sizeof *skin);
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        uint32_t node = MESH_NONE;
        if (!names_find(&flat->by_name, span_of(bone->mName.data), &node) || node == MESH_NONE) {
            free(skin);
            return NULL;
        }
        const Mat4 matrix = mat4_multiply(((const Placed *)column_at(&flat->nodes, node))->to_world,
                                          to_matrix(bone->mOffsetMatrix));
        for (unsigned k = 0; k < bone->mNumWeights; k++) {
            if (bone->mWeights[k].mVertexId < mesh->mNumVertices) {
                add_weighted(&skin[bone->mWeights[k].mVertexId], &matrix,
                             bone->mWeights[k].mWeight);
            }
        }
    }
    return skin;
}

static const struct aiVector3D *texcoords_of(const Part *part)
{
    if (part->look.uv_channel < 0) {
        return NULL;
    }
    const struct aiVector3D *chosen = part->mesh->mTextureCoords[part->look.uv_channel];
    return chosen != NULL ? chosen : part->mesh->mTextureCoords[0];
}

/* A vertex's position or normal, moved by a glTF's morph targets. Assimp gives each target as a
 * whole shape. In other formats its weight is not the one at rest. */
static Vec3 morph(const Import *import, const struct aiMesh *mesh, size_t index, bool is_normal)
{
    const Vec3 base = to_vector((is_normal ? mesh->mNormals : mesh->mVertices)[index]);
    Vec3 sum = base;
    for (unsigned i = 0; import->is_gltf && i < mesh->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *target = mesh->mAnimMeshes[i];
        const struct aiVector3D *shape = is_normal ? target->mNormals : target->mVertices;
        if (target->mWeight != 0 && shape != NULL && index < target->mNumVertices) {
            sum =
                vec3_add(sum, vec3_scale(vec3_sub(to_vector(shape[index]), base), target->mWeight));
        }
    }
    return sum;
}

static RelayVertex make_vertex(const Import *import, const Part *part, size_t index)
{
    const struct aiMesh *mesh = part->mesh;
    const bool is_skinned = part->skin != NULL && part->skin[index].m[3][3] > 0;
    const Mat4 *to_world = is_skinned ? &part->skin[index] : &part->to_world;
    RelayVertex vertex = {
        .position =
            vec4_divide(mat4_apply(to_world, vec4_point(morph(import, mesh, index, false)))),
    };
    if (mesh->mNormals != NULL) {
        const Mat4 for_normals = is_skinned ? mat4_for_normals(*to_world) : part->for_normals;
        const Vec3 normal =
            vec3_normalize(mat4_direction(&for_normals, morph(import, mesh, index, true)));
        vertex.normal = (Float3){(float)normal.x, (float)normal.y, (float)normal.z};
    }
    if (texcoords_of(part) != NULL) {
        const Vec3 uv = {texcoords_of(part)[index].x, texcoords_of(part)[index].y, 1};
        vertex.texcoord =
            (TexCoord){(float)vec3_dot(part->look.to_u, uv), (float)vec3_dot(part->look.to_v, uv)};
    }
    if (mesh->mColors[0] != NULL) {
        const struct aiColor4D color = mesh->mColors[0][index];
        const Vec3 tint = part->look.tint;
        vertex.color =
            import_color(import, (Vec3){color.r * tint.x, color.g * tint.y, color.b * tint.z});
    }
    return vertex;
}

static void send_vertices(Import *import, const Part *part)
{
    RelayVertex batch[VERTEX_BATCH];
    for (size_t first = 0; first < part->mesh->mNumVertices; first += VERTEX_BATCH) {
        const size_t count = size_min(VERTEX_BATCH, part->mesh->mNumVertices - first);
        for (size_t i = 0; i < count; i++) {
            batch[i] = make_vertex(import, part, first + i);
        }
        import_send(import, RELAY_VERTICES,
                    (Span){(const char *)batch, (const char *)(batch + count)}, span_of(""));
    }
}

/* A mirror turns faces inside out, unless their corners are reversed. */
static void send_faces(Flattener *flat, const struct aiMesh *mesh, bool is_mirrored)
{
    for (unsigned i = 0; i < mesh->mNumFaces; i++) {
        const size_t count = mesh->mFaces[i].mNumIndices;
        uint32_t *room = import_append(flat->import, &flat->indices, 1 + count);
        room[0] = (uint32_t)count;
        for (size_t k = 0; k < count; k++) {
            room[1 + k] = mesh->mFaces[i].mIndices[is_mirrored ? count - 1 - k : k];
        }
        if (flat->indices.count >= FACE_BATCH || i + 1 == mesh->mNumFaces) {
            import_send(flat->import, RELAY_FACES,
                        (Span){flat->indices.items, (const char *)(room + 1 + count)}, span_of(""));
            flat->indices.count = 0;
        }
    }
}

static void send_part(Flattener *flat, const struct aiMesh *mesh, Mat4 to_world)
{
    Import *import = flat->import;
    const bool has_material = mesh->mMaterialIndex < import->scene->mNumMaterials;
    Part part = {
        .mesh = mesh,
        .look = has_material ? import->looks[mesh->mMaterialIndex] : LOOK_PLAIN,
        .to_world = to_world,
        .for_normals = mat4_for_normals(to_world),
        .skin = mesh->mNumBones > 0 ? pose_skin(flat, mesh) : NULL,
    };
    const RelayPart record = {
        .material = part.look.is_plain ? MESH_NONE : mesh->mMaterialIndex,
        .flags = (mesh->mNormals != NULL ? RELAY_HAS_NORMALS : 0U) |
                 (texcoords_of(&part) != NULL ? RELAY_HAS_TEXCOORDS : 0U) |
                 (mesh->mColors[0] != NULL ? RELAY_HAS_COLORS : 0U),
    };
    import_send(import, RELAY_PART, BYTES_OF(record), span_of(""));
    send_vertices(import, &part);
    const bool is_skinned = part.skin != NULL && part.skin[0].m[3][3] > 0;
    send_faces(flat, mesh, mat4_determinant(is_skinned ? part.skin[0] : to_world) < 0);
    free(part.skin);
}

void import_geometry(Import *import)
{
    const struct aiScene *scene = import->scene;
    if (scene->mRootNode == NULL) {
        return;
    }
    Flattener flat = {.import = import, .nodes = COLUMN_OF(Placed), .indices = COLUMN_OF(uint32_t)};
    place_nodes(&flat);
    const Placed *nodes = flat.nodes.items;
    for (size_t i = 0; i < flat.nodes.count; i++) {
        for (unsigned k = 0; k < nodes[i].node->mNumMeshes; k++) {
            const unsigned index = nodes[i].node->mMeshes[k];
            const struct aiMesh *mesh = index < scene->mNumMeshes ? scene->mMeshes[index] : NULL;
            if (mesh != NULL && mesh->mVertices != NULL && mesh->mNumVertices > 0) {
                send_part(&flat, mesh, nodes[i].to_world);
            }
        }
    }
}

#endif
