#include "io/input.h"

#include "cli/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct identity {
    dev_t device;
    ino_t inode;
};

static struct identity *inputs;
static size_t input_count;

bool is_an_input(const struct stat *file) {
    for (size_t i = 0; i < input_count; i++) {
        if (inputs[i].device == file->st_dev && inputs[i].inode == file->st_ino) {
            return true;
        }
    }
    return false;
}

const char *input_name(const char *path) {
    return path_is_dash(path) ? "standard input" : path;
}

bool input_reserve(const char *path) {
    struct stat status;
    if ((path_is_dash(path) ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0) {
        return failure("cannot read %s: %s", input_name(path), strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return failure("cannot read %s: it is a directory", input_name(path));
    }
    if (S_ISCHR(status.st_mode) || S_ISSOCK(status.st_mode) || is_an_input(&status)) {
        return true; /* a terminal or a socket may well serve both ways */
    }
    struct identity *grown = realloc(inputs, (input_count + 1) * sizeof *inputs);
    if (grown == NULL) {
        return failure("out of memory");
    }
    inputs = grown;
    inputs[input_count++] = (struct identity){status.st_dev, status.st_ino};
    return true;
}

FILE *input_open(const char *path) {
    if (!input_reserve(path)) {
        return NULL;
    }
    FILE *file = path_is_dash(path) ? stdin : fopen(path, "rb");
    if (file == NULL) {
        failure("cannot read %s: %s", path, strerror(errno));
    }
    return file;
}

void input_close(FILE *file) {
    if (file != NULL && file != stdin) {
        fclose(file);
    }
}
