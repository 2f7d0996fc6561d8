/* Chooses the signals that hold a link's words. */
#ifndef CAPTURE_COLUMNS_CHOICE_H
#define CAPTURE_COLUMNS_CHOICE_H

#include "capture/columns/word_shape.h"

struct choice {
    struct group lanes; /* in lane order; LVDS clock lanes may still be among them */
    struct word_shape shape;
    bool is_guess;
};

/* Where nothing stands out, it refuses and lists the columns. */
bool choose_lanes(const struct capture *capture, const struct table *table,
                  const struct signals *signals, struct choice *choice);

/* Reports `reason`, the columns and the option that settles it. Returns false. */
bool refuse_columns(const struct capture *capture, const struct table *table, const char *reason);

#endif
