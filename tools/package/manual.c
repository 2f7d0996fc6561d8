#include "manual.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    const char *wanted = argc == 2 ? argv[1] : "";
    if (strcmp(wanted, "man") == 0) {
        print_man_page();
    } else if (strcmp(wanted, "bash") == 0) {
        print_completion();
    } else {
        fputs("usage: packframe_manual man|bash\n", stderr);
        return 2;
    }

    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("packframe_manual: standard output");
        return 1;
    }
    return 0;
}
