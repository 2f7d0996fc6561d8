/* Prints one of the library's generated headers. */
#include "generators.h"

#include <stdio.h>
#include <string.h>

static int usage(void) {
    fputs("usage: packframe_tables TABLE; tools/tables/CMakeLists.txt lists them\n", stderr);
    return 2;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        return usage();
    }

    const char *name = argv[1];
    const struct recipe *recipe = find_dither_recipe(name);
    if (recipe != NULL) {
        if (!generate_dither_table(recipe)) {
            return 1;
        }
    } else if (strcmp(name, "codes") == 0) {
        generate_edp_codes();
    } else if (strcmp(name, "code_blocks") == 0) {
        generate_edp_code_blocks();
    } else if (strcmp(name, "keys") == 0) {
        generate_edp_keys();
    } else {
        return usage();
    }

    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("packframe_tables: standard output");
        return 1;
    }
    return 0;
}
