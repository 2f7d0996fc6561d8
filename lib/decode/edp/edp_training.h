/* Follows each lane through what lies outside lines, and checks any training there symbol by
 * symbol. A source may switch patterns part-way through a period, and may send anything between its
 * training and its first BS, so a wrong symbol counts only if the training goes on after it. */
#ifndef PF_DECODE_EDP_TRAINING_H
#define PF_DECODE_EDP_TRAINING_H

#include "edp_periods.h"
#include "edp_symbols.h"

struct pf_edp_wrong_symbols {
    uint64_t count, first_offset;
};

struct pf_edp_follower {
    uint64_t offset;                    /* of the next symbol, in the stream */
    const struct pf_edp_period *period; /* NULL while none fits */
    size_t phase;

    uint32_t found_flags;
    uint64_t right_symbols;
    uint32_t right_run; /* since the last wrong symbol */
    struct pf_edp_wrong_symbols wrong, doubtful;

    bool follows_line;  /* so its disparity may restart */
    bool has_restarted; /* or has passed the place where it could */
    bool is_in_video;   /* the capture began inside a line */
    bool noted_length;
};

struct pf_edp_training {
    struct pf_edp_symbols *symbols;
    struct pf_edp_periods periods;
    struct pf_edp_follower followers[PF_EDP_MAX_LANES];
    bool is_under_way; /* lane 0 has shown training, and no line since */
};

/* What ends a stretch outside lines. */
enum pf_edp_training_end {
    PF_TRAINING_ENDS_IN_BS,
    PF_TRAINING_ENDS_IN_SR,
    PF_TRAINING_ENDS_CAPTURE, /* that has had lines */
    PF_TRAINING_IS_CAPTURE
};

/* `training` starts as zeros. */
void pf_edp_training_init(struct pf_edp_training *training, struct pf_edp_symbols *symbols);

/* Starts a lane afresh at the `offset` where training breaks off a line. */
void pf_edp_training_resume(struct pf_edp_training *training, size_t lane, uint64_t offset);

/* The same where a line was given up, and nothing suggests training. */
void pf_edp_training_skip(struct pf_edp_training *training, size_t lane, uint64_t offset);

/* Follows a lane up to held.symbols[end]. `held_offset` is that of held.symbols[0]. */
void pf_edp_follow_training(struct pf_edp_training *training, size_t lane,
                            struct pf_edp_held_lane held, uint64_t held_offset, size_t end);

/* Once every lane is followed to its end: sets the facts, and reports what was wrong. Returns
 * whether there was any training. */
bool pf_edp_conclude_training(struct pf_edp_training *training, enum pf_edp_training_end end);

#endif
