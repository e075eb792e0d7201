/* Any bytes, as an OBJ and as its material library, give a valid mesh or a message; and the fast
 * path gives just what the careful reader does. */
#include "fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    fuzz_write("model.mtl", bytes, length);
    Loaded loaded = fuzz_load("model.obj", bytes, length);
    if (strcmp(loaded.report.format, "obj") == 0) {
        Loaded careful = loaded_carefully("model.obj");
        fuzz_refuse(loaded_difference(&loaded, &careful));
        mesh_free(&careful.mesh);
    }
    mesh_free(&loaded.mesh);
    return 0;
}
