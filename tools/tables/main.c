#include "generators.h"

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2 || !(generate_dither_table(argv[1]) || generate_edp_table(argv[1]))) {
        fputs("usage: packframe_tables TABLE; tools/tables/CMakeLists.txt lists them\n", stderr);
        return 2;
    }
    return fflush(stdout) != 0 || ferror(stdout);
}
