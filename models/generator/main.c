/* Writes the sample models into the current folder. */
#include "samples.h"

#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    Error error;
    if (write_barn(&error) && write_cube(&error) && write_letter_f(&error) &&
        write_colonnade(&error) && write_knot(&error) && write_globe(&error) && write_map(&error)) {
        return EXIT_SUCCESS;
    }
    (void)fprintf(stderr, "generate: %s\n", error.text);
    return EXIT_FAILURE;
}
