/* Spots a timing that the shell has split into words, which would otherwise be read as pictures
 * and as the option -h. */
#ifndef CLI_QUOTING_H
#define CLI_QUOTING_H

#include <stdbool.h>

/* `words` are those after the value of `option`. False once a failure is reported. */
bool check_timing_is_quoted(const char *option, int count, char **words);

#endif
