/* Names that are safe in C, in a device tree and in a modeline: letters, digits and underscores. */
#ifndef EXPORT_IDENTIFIER_H
#define EXPORT_IDENTIFIER_H

#include "io/phrase.h"

/* "jeida-18" as jeida_18, and as JEIDA_18. */
struct phrase as_identifier(const char *name);
struct phrase as_constant(const char *name);

#endif
