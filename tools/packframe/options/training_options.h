/* The options for what an eDP link sends ahead of video, or in place of it. */
#ifndef OPTIONS_TRAINING_OPTIONS_H
#define OPTIONS_TRAINING_OPTIONS_H

#include "cli/arguments.h"
#include "stream/pfs.h"

extern const struct option_group training_options, test_pattern_options;

/* Sets the header's preamble, or its test pattern. Its configuration must be whole. */
bool read_training_options(const struct arguments *arguments, struct pfs_header *header);

#endif
