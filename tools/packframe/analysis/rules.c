#include "analysis/rules.h"

#include <packframe/decode.h>

#include <string.h>

const char *rule_name(unsigned index) {
    static const char *const own[] = {"alignment", "link", "depth",  "clock", "limits",
                                      "picture",   "size", "pixels", "dither"};
    unsigned decoders = 0;
    while (pf_rule_name(decoders) != NULL) {
        decoders++;
    }

    if (index < decoders) {
        return pf_rule_name(index);
    }
    return index - decoders < sizeof own / sizeof *own ? own[index - decoders] : NULL;
}

bool counts_as_note(const struct strictness *strictness, const char *rule, bool is_harmless) {
    for (unsigned i = 0; strictness->allowed >> i != 0; i++) {
        if ((strictness->allowed >> i & 1) != 0 && strcmp(rule_name(i), rule) == 0) {
            return true;
        }
    }
    return is_harmless && !strictness->notes_fail;
}
