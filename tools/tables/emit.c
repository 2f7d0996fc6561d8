#include "emit.h"

#include <stdbool.h>
#include <stdio.h>

static const struct {
    const char *format;
    size_t per_line;
} styles[] = {
    [SINGLE_DIGITS] = {"%u,", 32},
    [DECIMAL_BYTES] = {"%3u,", 16},
    [HEX_BYTES] = {"0x%02X,", 16},
    [HEX_WORDS] = {"0x%04X,", 8},
};

void emit_begin(const char *description) {
    puts("/* clang-format off */");
    printf("/* %s\n * Written by tools/tables: do not edit. */\n", description);
    puts("#include <stdint.h>");
}

void emit_array(const char *declaration, const unsigned *values, size_t count,
                enum number_style style) {
    printf("\nstatic const %s = {", declaration);
    for (size_t i = 0; i < count; i++) {
        const bool starts_line = i % styles[style].per_line == 0;
        fputs(starts_line ? "\n    " : " ", stdout);
        printf(styles[style].format, values[i]);
    }
    puts("\n};");
}
