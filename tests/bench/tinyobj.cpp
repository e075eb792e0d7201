// The peer of the loading benchmark: tinyobjloader parses an OBJ, and no more.
#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>

#include <cstdio>
#include <cstdlib>

int main(int argc, char **argv)
{
    tinyobj::ObjReader reader;
    if (argc != 2 || !reader.ParseFromFile(argv[1])) {
        std::fprintf(stderr, "tinyobj: %s\n", argc != 2 ? "give one file" : reader.Error().c_str());
        return EXIT_FAILURE;
    }
    size_t corners = 0;
    for (const tinyobj::shape_t &shape : reader.GetShapes()) {
        corners += shape.mesh.indices.size();
    }
    std::printf("%zu triangles\n", corners / 3);
    std::fflush(stdout);
    std::_Exit(EXIT_SUCCESS); // freeing the arrays is no part of parsing
}
