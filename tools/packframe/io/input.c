#include "io/input.h"

#include "io/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

static bool remember(const struct stat *file) {
    struct identity *grown = realloc(inputs, (input_count + 1) * sizeof *inputs);
    if (grown == NULL) {
        return failure("out of memory");
    }

    inputs = grown;
    inputs[input_count++] = (struct identity){file->st_dev, file->st_ino};
    return true;
}

const char *input_name(const char *path) {
    return path_is_dash(path) ? "standard input" : path;
}

bool input_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool input_reserve(const char *path) {
    struct stat status;
    const int result = path_is_dash(path) ? fstat(STDIN_FILENO, &status) : stat(path, &status);
    if (result != 0) {
        return failure("cannot read %s: %s", input_name(path), strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return failure("cannot read %s: it is a directory", input_name(path));
    }

    /* A terminal or a socket may well serve as an output too. */
    const bool two_way = S_ISCHR(status.st_mode) || S_ISSOCK(status.st_mode);
    if (two_way || is_an_input(&status)) {
        return true;
    }
    return remember(&status);
}

FILE *input_open(const char *path) {
    if (!input_reserve(path)) {
        return NULL;
    }
    if (path_is_dash(path)) {
        return stdin;
    }

    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        failure("cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    (void)fcntl(fileno(file), F_SETFD, FD_CLOEXEC); /* see descriptor_is_inherited */
    return file;
}

void input_close(FILE *file) {
    if (file != NULL && file != stdin) {
        fclose(file);
    }
}
