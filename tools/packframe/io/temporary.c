#include "io/temporary.h"

#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NAME_ATTEMPTS 100
#define NEW_FILE_MODE 0666 /* less the umask */

struct temporary {
    char *target;
    char *name;                        /* NULL while the file has none */
    int descriptor;                    /* -1 once closed */
    struct temporary *previous, *next; /* in named_files */
};

/* Those that have a name. It changes only while signals are blocked. */
static struct temporary *named_files;

static void remove_named_files(int signal_number) {
    for (const struct temporary *file = named_files; file != NULL; file = file->next) {
        unlink(file->name);
    }
    raise(signal_number); /* SA_RESETHAND has made it fatal again */
}

static void clean_up_on_signals(void) {
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    const struct sigaction action = {.sa_handler = remove_named_files,
                                     .sa_flags = (int)SA_RESETHAND};

    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        /* One that is ignored, as under nohup, stays so. */
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

static sigset_t block_signals(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static void restore_signals(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

/* Links `path` to the open file, or creates the file there if none is open. */
static bool take_path(struct temporary *temporary, const char *path) {
    if (temporary->descriptor < 0) {
        temporary->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        return temporary->descriptor >= 0;
    }

    char open_file[64];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d", temporary->descriptor);
    return linkat(AT_FDCWD, open_file, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool try_next_name(struct temporary *temporary) {
    static unsigned long names_tried;
    char leaf[64];
    snprintf(leaf, sizeof leaf, ".packframe-%ld-%lu", (long)getpid(), names_tried++);

    char *path = path_beside(temporary->target, leaf);
    if (path == NULL || !take_path(temporary, path)) {
        free(path);
        return false;
    }

    temporary->name = path;
    temporary->next = named_files;
    if (named_files != NULL) {
        named_files->previous = temporary;
    }
    named_files = temporary;
    return true;
}

static bool claim_name(struct temporary *temporary) {
    clean_up_on_signals();

    const sigset_t before = block_signals();
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        if (try_next_name(temporary) || errno != EEXIST) {
            break;
        }
    }
    restore_signals(&before);
    return temporary->name != NULL;
}

static void forget_name(struct temporary *temporary) {
    const sigset_t before = block_signals();
    if (temporary->previous != NULL) {
        temporary->previous->next = temporary->next;
    } else {
        named_files = temporary->next;
    }
    if (temporary->next != NULL) {
        temporary->next->previous = temporary->previous;
    }
    restore_signals(&before);

    free(temporary->name);
    temporary->name = NULL;
}

/* -1 where the system or the file system cannot do it, or could not name the file later. */
static int open_nameless(const char *target) {
    int descriptor = -1;
    char *folder = path_beside(target, ".");
#ifdef O_TMPFILE
    if (folder != NULL && access("/proc/self/fd", X_OK) == 0) {
        descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
    }
#endif
    free(folder);
    return descriptor;
}

struct temporary *temporary_create(const char *target) {
    struct temporary *temporary = calloc(1, sizeof *temporary);
    if (temporary == NULL) {
        return NULL;
    }

    temporary->descriptor = open_nameless(target);
    temporary->target = strdup(target);
    if (temporary->target == NULL || (temporary->descriptor < 0 && !claim_name(temporary))) {
        temporary_free(temporary);
        return NULL;
    }
    return temporary;
}

int temporary_descriptor(const struct temporary *temporary) {
    return temporary->descriptor;
}

bool temporary_close(struct temporary *temporary) {
    const int descriptor = temporary->descriptor;
    if (descriptor < 0) {
        return true;
    }
    if (temporary->name == NULL && !claim_name(temporary)) {
        return false;
    }

    temporary->descriptor = -1;
    return close(descriptor) == 0;
}

bool temporary_replace_target(struct temporary *temporary) {
    if (rename(temporary->name, temporary->target) != 0) {
        return false;
    }
    forget_name(temporary);
    return true;
}

void temporary_free(struct temporary *temporary) {
    if (temporary == NULL) {
        return;
    }

    if (temporary->descriptor >= 0) {
        close(temporary->descriptor);
    }
    if (temporary->name != NULL) {
        unlink(temporary->name);
        forget_name(temporary);
    }
    free(temporary->target);
    free(temporary);
}
