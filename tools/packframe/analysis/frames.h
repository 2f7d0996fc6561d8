/* A capture's frames one at a time, as often as they are needed. */
#ifndef ANALYSIS_FRAMES_H
#define ANALYSIS_FRAMES_H

#include "analysis/collector.h"
#include "analysis/pass.h"

/* `frame` holds values of the source's `bits`, and lasts for the call. */
typedef void frame_visitor(void *context, const struct picture *frame);

struct frame_source {
    const struct capture *capture;
    struct pass pass;
    struct collector collector;

    /* Known once it is open. */
    uint32_t width, height, bits;
    uint64_t frames;
    bool is_partial; /* there is no whole frame, so the longest run of lines stands for one */
};

/* Reads all of the capture and visits each frame. Tells what it found, and warns of the rules that
 * are broken. Refuses frames that differ in size or depth. Close the source either way. */
bool frame_source_open(struct frame_source *source, const struct capture *capture,
                       frame_visitor *visit, void *context);

/* Visits the first `count` frames again. */
bool frame_source_replay(struct frame_source *source, uint64_t count, frame_visitor *visit,
                         void *context);

void frame_source_close(struct frame_source *source);

#endif
