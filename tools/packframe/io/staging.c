#include "io/staging.h"

#include "io/report.h"
#include "io/temporary.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Left free for the inputs and for the output being written. */
#define SPARE_DESCRIPTORS 16

struct waiting_file {
    struct temporary *file;
    struct waiting_file *next;
    char name[];
};

static bool holds_back;
static struct waiting_file *waiting;

static bool cannot_write(const char *name) {
    return failure("cannot write %s: %s", name, strerror(errno));
}

void staging_begin(void) {
    holds_back = true;
}

bool staging_add(struct temporary *file, const char *name) {
    const size_t name_size = strlen(name) + 1;
    struct waiting_file *added = malloc(sizeof *added + name_size);
    if (added == NULL) {
        temporary_free(file);
        return failure("out of memory");
    }
    added->file = file;
    added->next = waiting;
    memcpy(added->name, name, name_size);
    waiting = added;

    if (!holds_back) {
        return staging_commit();
    }

    /* A file can stay nameless only while it is open, so keep it open while descriptors last. */
    const bool running_out =
        temporary_descriptor(file) + SPARE_DESCRIPTORS >= sysconf(_SC_OPEN_MAX);
    if (running_out && !temporary_close(file)) {
        return cannot_write(name);
    }
    return true;
}

static bool for_each_waiting(bool (*step)(struct temporary *file)) {
    for (const struct waiting_file *each = waiting; each != NULL; each = each->next) {
        if (!step(each->file)) {
            return cannot_write(each->name);
        }
    }
    return true;
}

bool staging_commit(void) {
    /* Closing can still find the disk full, so it comes before the first rename. */
    bool done = for_each_waiting(temporary_close);
    if (done) {
        done = for_each_waiting(temporary_replace_target);
    }

    staging_discard();
    return done;
}

void staging_discard(void) {
    while (waiting != NULL) {
        struct waiting_file *next = waiting->next;
        temporary_free(waiting->file);
        free(waiting);
        waiting = next;
    }
}
