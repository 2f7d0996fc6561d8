/* Which dither made an observation's codes, of pixels that are right but for that. */
#ifndef DIAGNOSIS_DITHER_MATCH_H
#define DIAGNOSIS_DITHER_MATCH_H

#include "diagnosis/observation.h"

struct dither_match {
    bool as_stated;
    bool is_known;      /* the codes are exactly those of some other dither */
    struct phrase text; /* unless as stated */
};

/* The request states a dither. */
struct dither_match match_dither(struct search *search, const struct view *view,
                                 const struct observation *observation);

#endif
