#include "report/row.h"

#include <stdarg.h>

#define LABEL_WIDTH 13

void print_label(const char *label) {
    printf("%-*s", LABEL_WIDTH, label);
}

void print_row(const char *label, const char *format, ...) {
    print_label(label);

    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);

    putchar('\n');
}
