/* The examples' commands expect the top folder of a built source tree. */
#ifndef EXAMPLES_SOURCE_TREE_H
#define EXAMPLES_SOURCE_TREE_H

#include "support/shell.h"

#include <unistd.h>

/* Makes the working folder look like one, with a copy of docs/ that a test may change. */
static inline void imitate_source_tree(void) {
    if (access(BINARY_DIR "/libpackframe.so", R_OK) != 0) {
        skip_because("this build has no shared library");
    }
    if (SANITIZERS[0] != '\0') {
        skip_because("a plain program cannot load a library with sanitizers");
    }
    run_ok("cp -r \"$SOURCE/docs\" . && ln -s \"$SOURCE/include\" . && "
           "ln -s \"$TEST_BINARY_DIR\" build");
}

#endif
