/* Names that are safe in C, in a device tree and in a modeline. */
#ifndef EXPORT_IDENTIFIER_H
#define EXPORT_IDENTIFIER_H

#include "io/phrase.h"

/* "jeida-18" as jeida_18, and as JEIDA_18. */
struct phrase as_identifier(const char *name);
struct phrase as_constant(const char *name);

/* "B116XW03 V2" as b116xw03-v2. A name with no letter or digit gives "". */
struct phrase as_dts_name(const char *name);

#endif
