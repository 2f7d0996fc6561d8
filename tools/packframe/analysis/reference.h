/* The picture that a capture should show, on a screen of any size. */
#ifndef ANALYSIS_REFERENCE_H
#define ANALYSIS_REFERENCE_H

#include "picture/fit.h"

struct reference_request {
    const char *name; /* a PNG's path or a pattern; NULL to leave the pixels unchecked */
    struct fit_choice fit;
    bool fit_is_stated;
};

struct reference {
    const char *name; /* for messages */
    enum fit fit;
    bool is_pattern;
    uint32_t bits;           /* per colour on the link, which one pattern depends on */
    struct picture original; /* all 0 for a pattern */
};

/* The reference at one size. Starts as all 0. */
struct showing {
    const struct picture *picture;
    struct screen screen; /* how it was fitted */
    struct picture drawn;
};

/* A file wins over a pattern of the same name. Free the reference either way. */
bool reference_open(struct reference *reference, const struct reference_request *request,
                    uint32_t bits);
void reference_free(struct reference *reference);

/* Takes the place of what `showing` held. Says nothing unless memory runs out. */
bool reference_show(const struct reference *reference, uint32_t width, uint32_t height,
                    struct showing *showing);
void showing_free(struct showing *showing);

static inline bool showing_has_size(const struct showing *showing, uint32_t width,
                                    uint32_t height) {
    const struct picture *picture = showing->picture;
    return picture != NULL && picture->width == width && picture->height == height;
}

#endif
