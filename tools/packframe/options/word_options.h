/* The options that group each lane's bits into words for hardware, for packing and reading alike.
 */
#ifndef OPTIONS_WORD_OPTIONS_H
#define OPTIONS_WORD_OPTIONS_H

#include "cli/arguments.h"
#include "setup/link.h"

extern const struct option_group word_options;

/* Takes a request that has its other members already. */
bool read_word_request(const struct arguments *arguments, struct link_request *request);

#endif
