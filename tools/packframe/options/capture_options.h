/* The operand and the options that name a capture and say how to read it. */
#ifndef OPTIONS_CAPTURE_OPTIONS_H
#define OPTIONS_CAPTURE_OPTIONS_H

#include "capture/capture.h"
#include "options/link_options.h"
#include "options/timing_options.h"

/* --format, --columns and --window. A command that reads a capture also takes the link and timing
 * options. */
extern const struct option_group capture_options;

/* Opens the capture that the arguments name. Close it either way. */
bool open_named_capture(const struct arguments *arguments, struct capture *capture);

typedef bool capture_job(const struct arguments *arguments, const struct capture *capture);

/* Opens the capture that the arguments name, runs `job` on it, and closes it. */
bool run_on_capture(const struct arguments *arguments, capture_job *job);

#endif
