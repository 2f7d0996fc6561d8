/* What differs between the links when a stream is written, beyond pf_link_shape. */
#ifndef STREAM_LINK_STREAM_H
#define STREAM_LINK_STREAM_H

#include "stream/pfs.h"

/* What a waveform calls things. A channel is what carries pixels of its own: an LVDS link or an eDP
 * lane. */
struct signal_names {
    const char *channel;
    const char *line_start;
    const char *frame_start;
};

struct link_stream {
    bool has_training;
    bool frames_stand_alone; /* nothing, such as a scrambler, runs on from one frame to the next */
    bool lanes_are_channels;
    struct signal_names names;

    /* The stage at which the stream is taken; NULL if the link has only one. */
    const char *(*stage_name)(const pf_config *config);

    /* Words per millisecond on a lane, times the number of links, which keeps it whole. */
    uint64_t (*word_khz)(const pf_config *config);
};

const struct link_stream *link_stream_of(const pf_config *config);

#endif
