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

/* Fills the reference memory with a grey between two codes, and returns its share of white. */
static double fill_with_grey(const struct peer *peer) {
    if (peer->deep_bits == 0) {
        memset(reference_memory(), GREY, 4 * PIXELS);
        return GREY / 255.0;
    }

    const double white = (1U << peer->deep_bits) - 1;
    const uint16_t grey = (uint16_t)(white * (GREY + 0.5) / 255);
    uint16_t *words = (uint16_t *)(void *)reference_memory();
    for (size_t i = 0; i < 3 * PIXELS; i++) {
        words[i] = grey;
    }
    return grey / white;
}

/* Words with spare bits need noise of their own, in which those are 0. */
static uint8_t *noise_for(const struct peer *peer) {
    if (peer->deep_bits == 0 || peer->deep_bits == 16) {
        return input_memory();
    }

    const uint16_t *noise = (const uint16_t *)(void *)input_memory();
    uint16_t *words = (uint16_t *)(void *)reference_memory();
    for (size_t i = 0; i < 3 * PIXELS; i++) {
        words[i] = (uint16_t)(noise[i] >> (16 - peer->deep_bits));
    }
    return reference_memory();
}

static bool dithers_grey(struct workload *workload) {
    const struct peer *peer = workload->state;
    const double green = fill_with_grey(peer) * ((1U << peer->bits[1]) - 1);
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
    return varies && fabs(sum / PIXELS - green) < 1.5;
}

static const char *prepare(struct workload *workload) {
    if (!workload->verified && !dithers_grey(workload)) {
        return "it does not dither a flat grey";
    }
    return open_on(workload->state, noise_for(workload->state)) ? NULL : "it cannot be set up";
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
