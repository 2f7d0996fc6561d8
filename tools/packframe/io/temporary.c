#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_OPEN = 4,
    ATTEMPTS = 100
};

static char *volatile pending[MAX_OPEN];

static void remove_pending(int signal_number) {
    for (size_t i = 0; i < MAX_OPEN; i++) {
        if (pending[i] != NULL) {
            unlink(pending[i]);
        }
    }
    raise(signal_number);
}

static void replace_pending(const char *old_name, char *new_name) {
    for (size_t i = 0; i < MAX_OPEN; i++) {
        if (pending[i] == old_name) {
            pending[i] = new_name;
            return;
        }
    }
}

static void remove_on_signals(char *name) {
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    replace_pending(NULL, name);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action = {.sa_handler = remove_pending, .sa_flags = (int)SA_RESETHAND};
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

static char *beside(const char *target, const char *name) {
    const char *slash = strrchr(target, '/');
    char *path = NULL;
    return asprintf(&path, "%.*s%s", slash != NULL ? (int)(slash + 1 - target) : 0, target, name) <
                   0
               ? NULL
               : path;
}

/* Creates a file under a free name, or links that name to `unnamed` if it is a descriptor. */
static int claim_name(const char *target, int unnamed, char **name) {
    char source[64];
    snprintf(source, sizeof source, "/proc/self/fd/%d", unnamed);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        char leaf[64];
        snprintf(leaf, sizeof leaf, ".packframe-%ld-%d", (long)getpid(), attempt);
        char *path = beside(target, leaf);
        const int result = path == NULL ? -1
                           : unnamed >= 0
                               ? linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW)
                               : open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (result >= 0) {
            *name = path;
            remove_on_signals(path);
            return result;
        }
        free(path);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

int temporary_create(const char *target, char **name) {
#ifdef O_TMPFILE
    char *folder = beside(target, ".");
    const bool can_link = folder != NULL && access("/proc/self/fd", X_OK) == 0;
    const int descriptor = can_link ? open(folder, O_WRONLY | O_TMPFILE, 0666) : -1;
    free(folder);
    if (descriptor >= 0) {
        return descriptor;
    }
#endif
    return claim_name(target, -1, name);
}

bool temporary_give_name(int descriptor, const char *target, char **name) {
    return *name != NULL || claim_name(target, descriptor, name) >= 0;
}

void temporary_remove(char *name) {
    if (name != NULL) {
        unlink(name);
        replace_pending(name, NULL);
        free(name);
    }
}
