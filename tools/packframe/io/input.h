/* Opens input files, and remembers them so that no output replaces one. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>

/* "-" is standard input. NULL once a failure is reported. */
FILE *input_open(const char *path);
void input_close(FILE *file);

/* Protects a file that will be opened later. */
bool input_reserve(const char *path);

bool is_an_input(const struct stat *file);

/* The path, or "standard input". */
const char *input_name(const char *path);

/* What follows the last dot of the file's name; "" if there is none. */
const char *path_extension(const char *path);

/* The length of `path` before that dot. */
int path_stem_length(const char *path);

/* `named` if it is not NULL, "-" for standard input, else the first `stem` bytes of `input` with
 * another extension. False if that is too long for `path`. */
bool name_output(char *path, size_t size, const char *named, const char *input, int stem,
                 const char *extension);

#endif
