/* A transmitter and a capture with chosen mistakes, made at random from a seed. Nothing here uses
 * the diagnosis's own code: mistakes are made forwards, on pixels and on serial bits. */
#ifndef DIAGNOSIS_SCENARIO_H
#define DIAGNOSIS_SCENARIO_H

#include "diagnosis/mistake.h"
#include "picture/picture.h"
#include "support/streams.h"

enum extent {
    WHOLE_FRAMES,
    FROM_ANYWHERE, /* to the end, which is over a frame later */
    MID_PICTURE,   /* a few lines, with no vertical blanking */
    EXTENT_COUNT
};

/* Only noise shows every mistake. */
enum subject {
    SUBJECT_NOISE,
    SUBJECT_SMOOTH,    /* gradients, as in a photograph */
    SUBJECT_BARS,      /* every row alike */
    SUBJECT_LETTERBOX, /* noise within black margins */
    SUBJECT_FLAT,
    SUBJECT_COUNT
};

struct scenario {
    uint64_t seed;
    kind_set kinds;
    enum extent extent;
    bool has_stray_error;

    /* What the user states. Where lanes are missing, `config` has only those captured. */
    pf_config config;
    bool states_dither, states_seed;

    struct picture picture;
    struct stream capture;
};

/* With `mistakes` kinds, each of which this link and extent can show. */
struct scenario make_scenario(uint64_t seed, unsigned mistakes, enum subject subject);
void free_scenario(struct scenario *scenario);

static inline uint32_t pick(struct scenario *scenario, uint32_t limit) {
    return random_below(&scenario->seed, limit);
}

static inline bool has(const struct scenario *scenario, kind_set kind) {
    return (scenario->kinds & kind) != 0;
}

/* The two halves of a scenario. `sent` is how the transmitter really is set up. */
struct stream transmit(struct scenario *scenario, const pf_config *sent, uint32_t frames,
                       bool sticks_a_bit);
void miswire(struct scenario *scenario, const pf_config *sent, bool sticks_a_lane);

#endif
