#include "peer_workload.h"

#include <math.h>
#include <string.h>

#define PIXELS ((size_t)1920 * 1080)
#define GREY 102

static struct peer_picture picture;
static bool is_open;

static bool open_on(const struct peer *peer, uint8_t *in) {
    picture = (struct peer_picture){1920, 1080, in, output_memory(), {NULL, NULL}};
    is_open = peer->open == NULL || peer->open(peer, &picture);
    return is_open;
}

static void release(struct workload *workload) {
    const struct peer *peer = workload->state;
    if (is_open && peer->close != NULL) {
        peer->close(&picture);
    }
    is_open = false;
}

static void run(struct workload *workload) {
    ((const struct peer *)workload->state)->convert(&picture);
}

static bool dithers_grey(struct workload *workload) {
    const struct peer *peer = workload->state;
    memset(reference_memory(), GREY, 4 * PIXELS);
    if (!open_on(peer, reference_memory())) {
        return false;
    }
    run(workload);
    double sum = 0;
    bool varies = false;
    for (size_t pixel = 0; pixel < PIXELS; pixel++) {
        sum += peer->code_at(peer, &picture, pixel, 1);
        varies |= peer->code_at(peer, &picture, pixel, 0) != peer->code_at(peer, &picture, 0, 0);
    }
    release(workload);
    return varies && fabs(sum / PIXELS - GREY * 63 / 255.0) < 1.5;
}

static const char *prepare(struct workload *workload) {
    if (!workload->verified && !dithers_grey(workload)) {
        return "it does not dither a flat grey";
    }
    return open_on(workload->state, input_memory()) ? NULL : "it cannot be set up";
}

struct workload peer_workload(const struct peer *peer) {
    return (struct workload){.prepare = prepare,
                             .run = run,
                             .release = release,
                             .state = (void *)peer,
                             .bytes = PIXELS * (peer->planar         ? 3
                                                : peer->bits[0] == 5 ? 2
                                                                     : 4)};
}
