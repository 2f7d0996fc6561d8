/* Words as hardware takes them, before they are cut back into a link's own. */
#ifndef CAPTURE_REGROUPED_GROUPED_WORDS_H
#define CAPTURE_REGROUPED_GROUPED_WORDS_H

#include "capture/capture.h"

/* They are laid out as in a raw stream. The files are borrowed. */
struct grouped_words {
    FILE *file;
    FILE *unknown; /* the same layout, with a 1 for each x or z; NULL if there is none */
    int64_t start;
    uint64_t size;
    struct word_form form;
};

/* The capture's link in that form, as the library's word stage takes it, and its words. */
pf_config grouped_config(const struct capture *capture, struct word_form form);
pf_word_shape grouped_shape(const struct capture *capture, struct word_form form);

/* The first of the words, which hold about so many of the link's clocks. */
struct grouped_words first_clocks_of(const struct capture *capture, struct grouped_words words,
                                     uint64_t clocks);

#endif
