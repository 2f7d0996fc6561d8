/* How a stream's bits are grouped into words: --word-bits, --msb-first and --clock-lane. */
#ifndef SETUP_WORD_FORM_H
#define SETUP_WORD_FORM_H

#include "io/phrase.h"

#include <packframe/packframe.h>

/* As pf_config's word_bits and word_flags. All 0 for the link's own words. */
struct word_form {
    uint32_t bits, flags;
};

static inline struct word_form word_form_of(const pf_config *config) {
    return (struct word_form){config->word_bits, config->word_flags};
}

static inline void set_word_form(pf_config *config, struct word_form form) {
    config->word_bits = form.bits;
    config->word_flags = form.flags;
}

static inline bool is_regrouped(struct word_form form) {
    return form.bits != 0 || form.flags != 0;
}

static inline bool is_msb_first(struct word_form form) {
    return (form.flags & PF_WORDS_MSB_FIRST) != 0;
}

static inline bool has_clock_lane(struct word_form form) {
    return (form.flags & PF_WORDS_CLOCK_LANE) != 0;
}

static inline struct word_form in_other_order(struct word_form form) {
    return (struct word_form){form.bits, form.flags ^ PF_WORDS_MSB_FIRST};
}

static inline struct word_form with_clock_lane(struct word_form form) {
    return (struct word_form){form.bits, form.flags | PF_WORDS_CLOCK_LANE};
}

/* The width of a word of eDP symbols with their K flags; 0 if symbols have no such form. */
uint32_t symbol_word_bits(struct word_form form);

/* As it would be typed, such as "--word-bits 32 --msb-first"; "" for the link's own words. */
struct phrase describe_word_form(struct word_form form);

/* The words of a configuration. Where the library refuses it, every member but `size` is 0. */
pf_word_shape word_shape_of_config(const pf_config *config);

/* The bytes of one word on every lane. */
static inline size_t size_of_row(pf_word_shape shape) {
    return (size_t)shape.links * shape.lanes * shape.word_bytes;
}

#endif
