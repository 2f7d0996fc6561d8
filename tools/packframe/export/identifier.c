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

struct phrase as_dts_name(const char *name) {
    struct phrase phrase = {0};
    const char *separator = "";

    for (const char *at = name; *at != '\0'; at++) {
        if (isalnum((unsigned char)*at)) {
            phrase = phrase_of("%s%s%c", phrase.text, separator, tolower((unsigned char)*at));
            separator = "";
        } else if (phrase.text[0] != '\0') {
            separator = "-";
        }
    }
    return phrase;
}
