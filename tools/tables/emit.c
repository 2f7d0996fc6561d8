#include "emit.h"

#include <stdio.h>

void emit_begin(const char *description) {
    printf("/* clang-format off */\n/* %s\n * Written by tools/tables: do not edit. */\n",
           description);
    puts("#include <stdint.h>");
}

void emit_array(const char *declaration, const unsigned *values, size_t count, size_t per_line,
                const char *format) {
    printf("\nstatic const %s = {", declaration);
    for (size_t i = 0; i < count; i++) {
        fputs(i % per_line == 0 ? "\n    " : " ", stdout);
        printf(format, values[i]);
        putchar(',');
    }
    puts("\n};");
}
