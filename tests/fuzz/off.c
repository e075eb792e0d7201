/* Any bytes, named as an OFF, give a valid mesh or a message. */
#include "fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Loaded loaded = fuzz_load("model.off", bytes, length);
    mesh_free(&loaded.mesh);
    return 0;
}
