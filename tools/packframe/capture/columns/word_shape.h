/* How a group of signals would be cut into a link's words. */
#ifndef CAPTURE_COLUMNS_WORD_SHAPE_H
#define CAPTURE_COLUMNS_WORD_SHAPE_H

#include "capture/columns/signals.h"

#define BYTE_BITS 8U
#define LONE_WORD_BITS 16U /* a signal of up to so many bits holds one word, or else bytes */

enum word_kind {
    WORDS_NONE,
    WORDS_LVDS,
    WORDS_EDP,      /* 10-bit codes, or 9-bit symbols */
    WORDS_BYTES,    /* eDP's bytes, which need K flags beside them */
    WORDS_REGROUPED /* of the form that the user states, on either link */
};

struct word_shape {
    enum word_kind kind;
    unsigned word_bits;
    unsigned words_per_signal;
    bool is_guess;
};

/* What else is known when a group is judged. */
struct clues {
    bool says_lvds, says_edp, says_dual; /* the user does */
    bool expects_lvds;                   /* or at least gives an option that only LVDS has */
    bool has_k_names;                    /* a signal is named as K flags */
    bool has_flags;                      /* one is so named, or narrow enough to be flags */
    bool says_codes, says_symbols;       /* --stage does */
    struct word_form form;
};

struct clues gather_clues(const struct capture *capture, const struct signals *signals);

/* Text may leave out leading zeros, so all its lone words count as one width. */
bool have_one_width(const struct signal *a, const struct signal *b);

/* WORDS_NONE if its widths and values suit no link. */
struct word_shape word_shape_of(const struct group *group, const struct clues *clues);

/* Whether one or two LVDS links have so many data lanes. */
bool is_lvds_lane_count(size_t count);

bool is_edp_lane_count(size_t count);

/* Whether some link that the clues allow has so many lanes, with or without its clock lanes. */
bool is_regrouped_lane_count(size_t count, const struct clues *clues);

/* Whether a signal of so many bits holds one word of that width. No signal holds one of 0. */
bool has_room_for_just(unsigned bits, bool bits_unsure, unsigned word_bits);

/* Whether it has a shape, and as many words as some link has, with or without its clock lanes. */
bool makes_a_link(const struct group *group, const struct clues *clues);

#endif
