/* Names input that is in none of the notations. */
#ifndef DESCRIPTION_NOTATIONS_STRANGER_H
#define DESCRIPTION_NOTATIONS_STRANGER_H

#include <stddef.h>
#include <stdint.h>

/* Words to follow "it seems to be", with advice if there is any; or NULL. */
const char *name_strange_text(const char *text);

/* The same by a file's first bytes. */
const char *name_strange_file(const uint8_t *bytes, size_t size);

#endif
