/* Spots a modeline that the shell has split into words, which would otherwise be read as pictures
 * and as the option -h. */
#ifndef CLI_QUOTING_H
#define CLI_QUOTING_H

#include <stdbool.h>

/* `words` are those after the value of --modeline. False once a failure is reported. */
bool check_modeline_is_quoted(int count, char **words);

#endif
