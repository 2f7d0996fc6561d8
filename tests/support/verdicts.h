/* Reads the JSON that the last shell command printed. */
#ifndef SUPPORT_VERDICTS_H
#define SUPPORT_VERDICTS_H

#include "support/shell.h"

#include <cjson/cJSON.h>

/* A path is keys and array indices, parted by dots. The value comes as compact JSON, valid until
 * the next call; "absent" if there is none. */
static inline const char *json_at(const char *path) {
    static char text[4096];
    cJSON *root = cJSON_Parse(last_stdout());
    assert_non_null(root);

    cJSON *item = root;
    while (item != NULL && *path != '\0') {
        const int length = (int)strcspn(path, ".");
        snprintf(text, sizeof text, "%.*s", length, path);
        path += length + (path[length] != '\0');

        if (cJSON_IsArray(item)) {
            item = cJSON_GetArrayItem(item, (int)strtol(text, NULL, 10));
        } else {
            item = cJSON_GetObjectItemCaseSensitive(item, text);
        }
    }

    if (item == NULL) {
        snprintf(text, sizeof text, "absent");
    } else {
        assert_true(cJSON_PrintPreallocated(item, text, sizeof text, false));
    }
    cJSON_Delete(root);
    return text;
}

#define assert_json(path, value) assert_string_equal(json_at(path), value)
#define assert_json_number(path, value) assert_int_equal(strtoull(json_at(path), NULL, 10), value)
#define assert_lacks(text, part) assert_null(strstr(text, part))

#endif
