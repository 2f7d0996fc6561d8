/* --preview and --preview-as. */
#ifndef OPTIONS_PREVIEW_OPTIONS_H
#define OPTIONS_PREVIEW_OPTIONS_H

#include "cli/arguments.h"
#include "picture/preview.h"

extern const struct option_group preview_options;

bool read_preview_options(const struct arguments *arguments, struct preview_choice *choice);

#endif
