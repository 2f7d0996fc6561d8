/* Opens input files, and remembers them so that no output replaces one. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "io/path.h"

#include <stdbool.h>
#include <stdio.h>

/* "-" is standard input. NULL once a failure is reported. */
FILE *input_open(const char *path);
void input_close(FILE *file);

/* Protects a file that will be opened later. */
bool input_reserve(const char *path);

/* Whether there is a file of that name, other than a directory. */
bool input_exists(const char *path);

/* For io/ only. */
struct stat;
bool is_an_input(const struct stat *file);

/* The path, or "standard input". */
const char *input_name(const char *path);

#endif
