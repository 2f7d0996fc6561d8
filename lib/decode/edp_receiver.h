/* The eDP receiver. It holds each lane from one BS to just past the next, so that every step sees a
 * whole line with the skew taken out:
 *
 *     edp_lanes.c        words to symbols; where each lane's lines begin
 *     edp_descramble.c   which key the line has
 *     edp_line.c         BS, VB-ID and blanking; the line's place in the frame
 *     edp_msa.c          the main stream attributes
 *     edp_pixels.c       transfer units and pixels */
#ifndef PF_DECODE_EDP_RECEIVER_H
#define PF_DECODE_EDP_RECEIVER_H

#include "../edp/constants.h"
#include "receiver.h"

#include <packframe/edp.h>

/* Pixel symbols of all lanes, with room for the widest line's last group on each. */
#define PF_PAYLOAD_SIZE ((size_t)3 * PF_MAX_ACTIVE + 64)

struct pf_edp_line {
    uint16_t *lanes[PF_EDP_MAX_LANES];  /* each from its BS */
    uint64_t offsets[PF_EDP_MAX_LANES]; /* of those in the stream */
    size_t lane_count;
    size_t length;
    size_t lookahead;  /* symbols of the next line that follow on lane 0 */
    size_t bs_symbols; /* 1 or 4 */
    bool cut;          /* no BS was seen to end it */
};

/* The pixel clock over the symbol clock. */
struct pf_clock_ratio {
    uint64_t pixels, symbols; /* 0 if unknown */
    bool exact;               /* else `pixels` is rounded, as Mvid is */
};

/* Words are decoded ahead of their line, so a bad one waits until the line's number is known. */
struct pf_bad_word {
    uint64_t offset;
    uint8_t lane;
    uint8_t rule; /* pf_rule */
};

struct pf_edp_receiver {
    struct pf_receiver *shared;
    size_t lane_count;

    uint16_t code_table[1024];
    uint16_t *held[PF_EDP_MAX_LANES];
    size_t capacity, count;
    uint64_t held_offset; /* of held[lane][0] in the stream */
    size_t scanned;
    size_t starts[PF_EDP_MAX_LANES];
    bool in_line;
    uint8_t disparities[PF_EDP_MAX_LANES]; /* those still possible; 0 before the first good word */

    struct pf_bad_word bad_words[64];
    size_t bad_word_count;

    uint32_t key_state;
    bool key_known;
    uint32_t since_reset; /* BS since the last SR, or since the capture began */
    bool saw_reset, saw_line;

    uint32_t blank_lines; /* since the last picture */
    bool saw_blanking;    /* all of it, since the last picture */
    uint32_t msa_count;   /* since the last picture */
    int64_t drift;        /* in 1/pixels of a symbol */
    uint64_t drift_slack;
    struct pf_steady pixel_symbols; /* a line, while no MSA says */

    uint8_t *payload;
    uint64_t unit_sizes;   /* bit n: a TU of 32 + n symbols fits all stuffing so far */
    uint64_t roughness[2]; /* of the picture read at 6 and at 8 bits */
};

size_t pf_edp_receiver_scratch(const pf_config *config, const pf_decoder_setup *setup);
void pf_edp_receiver_init(struct pf_edp_receiver *edp, struct pf_receiver *shared,
                          uint8_t *scratch);
void pf_edp_receive(struct pf_edp_receiver *edp, const uint8_t *words, size_t symbol_times);
void pf_edp_receive_end(struct pf_edp_receiver *edp);

/* False if no key makes sense of the line, which is then left as it is. */
bool pf_edp_descramble_line(struct pf_edp_receiver *edp, const struct pf_edp_line *line);

void pf_edp_read_line(struct pf_edp_receiver *edp, struct pf_edp_line *line);

/* The MSA's groups start at `at`, and the next control symbol is at `end`. */
void pf_edp_read_msa(struct pf_edp_receiver *edp, const struct pf_edp_line *line, size_t at,
                     size_t end);

/* The first transfer unit starts at `at`. */
void pf_edp_read_pixels(struct pf_edp_receiver *edp, const struct pf_edp_line *line, size_t at);

struct pf_clock_ratio pf_edp_clock_ratio(const struct pf_edp_receiver *edp);

/* Reports the first symbol in from..to of each lane that is not 0. */
void pf_edp_check_dummies(const struct pf_edp_receiver *edp, const struct pf_edp_line *line,
                          size_t from, size_t to);

/* pf_report at symbol `at` of a lane's line; of lane 0's for PF_ANY_LANE. */
void pf_edp_report(const struct pf_edp_receiver *edp, const struct pf_edp_line *line, pf_rule rule,
                   int32_t lane, size_t at, const char *text, uint64_t found, uint64_t expected);

/* 4 if `symbols` open with enhanced framing's sequence, else 1. One damaged BF does not hide it. */
static inline size_t pf_edp_bs_symbols(const uint16_t *symbols, size_t count) {
    return count >= 4 && (symbols[1] == PF_EDP_BF || symbols[2] == PF_EDP_BF) ? 4 : 1;
}

/* Lane 0's next control symbol at or after `at`, or the line's length. */
static inline size_t pf_edp_next_control(const struct pf_edp_line *line, size_t at) {
    while (at < line->length && line->lanes[0][at] < PF_EDP_K) {
        at++;
    }
    return at;
}

#endif
