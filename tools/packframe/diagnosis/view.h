/* A guess at how the picture got into the sample: what the transmitter did to its pixels, and, for
 * a sample with no vertical blanking, how far down the screen that lies. */
#ifndef DIAGNOSIS_VIEW_H
#define DIAGNOSIS_VIEW_H

#include "diagnosis/sample.h"
#include "diagnosis/search.h"

#define PIXEL_KINDS                                                                                \
    (KIND(STUCK_BIT) | KIND(COLOUR_ORDER) | KIND(BIT_ORDER) | KIND(SHIFT) | KIND(FLIP) |           \
     KIND(LAST_PIXEL) | KIND(DITHER))

/* The picture, on the screen that a sample implies. */
struct backdrop {
    const struct picture *picture;
    struct coding coding;
    const struct sample *sample;
    uint32_t *changes; /* changes[y] counts the rows up to y that differ from the one above */
    bool varies_along_rows;
};

struct view {
    const struct backdrop *backdrop;
    kind_set kinds; /* among PIXEL_KINDS */

    int32_t shift_x, shift_y; /* to the right, and down */
    bool mirrored, upside_down;
    uint8_t colours[3]; /* the picture's colour that each of the link's carries */
    int32_t placement;  /* added to a floating sample's y */

    uint32_t variant; /* counts through all but the placement */
    bool started;
};

/* Leaves backdrop->picture NULL if the picture cannot be on a screen that wide. `height` is 0 if
 * unknown. False once a failure is reported. Close it either way. */
bool backdrop_open(struct backdrop *backdrop, const struct diagnosis_request *request,
                   const struct sample *sample, uint32_t width, uint32_t height);
void backdrop_close(struct backdrop *backdrop);

/* Steps through every view that has just those kinds. Start as {.backdrop, .kinds}. */
bool next_view(struct view *view, struct search *search);

/* The screen's row that a sample's row lies on. */
int32_t view_screen_y(const struct view *view, size_t row);

/* Where in the picture a pixel comes from. False if it was moved in from outside. */
bool view_origin(const struct view *view, size_t row, int32_t x, int32_t *from_x, int32_t *from_y);

/* What a pixel's colours may be, in the link's order and before any reversal of their bits. False
 * if the view allows anything there. */
bool view_expects(const struct view *view, size_t row, int32_t x, uint32_t bits,
                  struct code_range ranges[3]);

/* A code as it goes on the link. */
uint32_t view_on_link(const struct view *view, uint32_t code, uint32_t bits);

/* Adds the view's own mistakes: colour order, bit order, shift, flip and last pixel. */
void describe_view(const struct view *view, struct explanation *explanation);

#endif
