#include "export/identifier.h"

#include <ctype.h>

struct phrase as_identifier(const char *name) {
    struct phrase phrase = phrase_of("%s", name);
    for (char *at = phrase.text; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at)) {
            *at = '_';
        }
    }
    return phrase;
}

struct phrase as_constant(const char *name) {
    struct phrase phrase = as_identifier(name);
    for (char *at = phrase.text; *at != '\0'; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return phrase;
}
