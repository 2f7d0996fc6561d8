/* From grouped words to a link's own: their boundary, the words, and their end. */
#ifndef CAPTURE_REGROUPED_RESTORING_H
#define CAPTURE_REGROUPED_RESTORING_H

#include "capture/regrouped/stream_end.h"

struct restored {
    struct ungrouped words; /* with the stream's part of the tail accepted */
    uint32_t late_bits;     /* the first word starts so far into one of the link's */
    bool boundary_is_guess;
    enum leftover leftover;
};

/* The capture gives only the link. It prints nothing but a failure, and then leaves no file open.
 */
bool restore_words(const struct capture *capture, const struct grouped_words *words,
                   struct restored *restored);

/* Puts the link's words in the place of the capture's file, and says what it found on the way. */
bool read_grouped_words(struct capture *capture, const struct grouped_words *words);

#endif
