/* pack --test-pattern: a stream of one eDP pattern, with no picture. */
#ifndef COMMANDS_PACK_PATTERN_H
#define COMMANDS_PACK_PATTERN_H

#include "cli/arguments.h"

bool run_pack_pattern(const struct arguments *arguments);

#endif
