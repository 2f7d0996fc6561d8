/* A figure that a datasheet or an EDID may leave out. */
#ifndef REPORT_JSON_KNOWN_H
#define REPORT_JSON_KNOWN_H

#include "cli/json.h"

#include <stdint.h>

/* Adds `value`, or null if it equals `unknown`. */
static inline void json_add_if_known(cJSON *object, const char *key, uint32_t value,
                                     uint32_t unknown) {
    if (value == unknown) {
        cJSON_AddNullToObject(object, key);
    } else {
        json_add_number(object, key, value);
    }
}

#endif
