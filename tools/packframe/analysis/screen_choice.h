/* The size of the screen on which a capture's picture is taken to be. */
#ifndef ANALYSIS_SCREEN_CHOICE_H
#define ANALYSIS_SCREEN_CHOICE_H

#include "analysis/pass.h"
#include "analysis/reference.h"

enum side_source {
    SIDE_KNOWN,   /* from the stream, its header or a named screen */
    SIDE_GUESSED, /* from the picture */
    SIDE_OPEN     /* a height that merely has room for the rows wherever they belong */
};

struct screen_choice {
    uint32_t width, height; /* 0 if a pattern meets a capture that does not show its width */
    enum side_source width_source, height_source;
    bool is_stated; /* a header or a named screen has this size */
};

/* `pass` has been surveyed. */
struct screen_choice choose_screen_size(const struct capture *capture, const struct pass *pass,
                                        const struct reference *reference);

#endif
