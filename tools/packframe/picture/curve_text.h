/* A transfer curve as a file has it: a 1D .cube, or plain rows of one or three numbers. */
#ifndef PICTURE_CURVE_TEXT_H
#define PICTURE_CURVE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_CURVE_ROWS 65536U /* as the .cube format has it */

struct curve {
    double (*rows)[3]; /* R, G, B */
    size_t row_count;  /* at least 2 */
    bool is_cube;

    /* The inputs of the first and the last row, where white is 1. The others lie evenly between. */
    double first_input[3], last_input[3];
};

/* Takes `text` apart. `name` is for messages. The caller frees curve->rows either way. */
bool parse_curve(const char *name, char *text, struct curve *curve);

#endif
