#include "cli/json.h"

#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

static const struct option_spec specs[] = {{"json", NULL, "print JSON", NULL, 0}, {0}};

const struct option_group json_options = {"Output", specs};

static bool out_of_memory;

static void *watched_malloc(size_t size) {
    void *memory = malloc(size);
    out_of_memory |= memory == NULL;
    return memory;
}

cJSON *json_begin(void) {
    cJSON_InitHooks(&(cJSON_Hooks){watched_malloc, free});
    return cJSON_CreateObject();
}

cJSON *json_append(cJSON *array) {
    cJSON *object = array != NULL ? cJSON_CreateObject() : NULL;
    cJSON_AddItemToArray(array, object);
    return object;
}

void json_add_text(cJSON *object, const char *key, const char *text) {
    const cJSON *item = text != NULL ? cJSON_AddStringToObject(object, key, text)
                                     : cJSON_AddNullToObject(object, key);
    for (char *at = item != NULL ? item->valuestring : NULL; at != NULL && *at != '\0';) {
        const size_t length = printable_character_length(at);
        if (length == 0 && (unsigned char)*at >= 0x7F) {
            *at = '?';
        }
        at += length != 0 ? length : 1;
    }
}

bool json_print(cJSON *root) {
    char *text = cJSON_Print(root);
    const bool ok = text != NULL && !out_of_memory;
    if (ok) {
        puts(text);
    }
    free(text);
    cJSON_Delete(root);
    return ok || failure("out of memory");
}
