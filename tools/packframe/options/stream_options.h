/* The options that say what stream pack writes, and where. */
#ifndef OPTIONS_STREAM_OPTIONS_H
#define OPTIONS_STREAM_OPTIONS_H

#include "cli/arguments.h"
#include "io/path.h"
#include "stream/writer.h"

extern const struct option_group stream_options;

struct stream_choice {
    char path[PATH_CAPACITY];
    enum stream_format format;
    bool format_is_named; /* by --format, whatever the extension */
    uint32_t frames;      /* 0 leaves it to the footage */
    struct waveform_choice waveform;
};

/* --isa, --first-frame, the training options, which change the header of a fitted screen.
 */
bool read_header_options(const struct arguments *arguments, struct pfs_header *header);

/* The others. There must be an operand or a pattern to name the output after. */
bool read_stream_options(const struct arguments *arguments, const pf_config *config,
                         struct stream_choice *choice);

/* Takes any regrouping out of a waveform's configuration, with a warning. */
void keep_waveform_to_wires(const struct stream_choice *choice, pf_config *config);

#endif
