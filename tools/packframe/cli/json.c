#include "cli/json.h"

#include "io/report.h"

#include <stdlib.h>

static const struct option_spec specs[] = {{.name = "json", .help = "print JSON"}, {0}};

const struct option_group json_options = {"Output", specs};

static bool out_of_memory;

/* cJSON answers a failed allocation by leaving the item out, which would pass unseen. */
static void *watched_malloc(size_t size) {
    void *memory = malloc(size);
    if (memory == NULL) {
        out_of_memory = true;
    }
    return memory;
}

cJSON *json_begin(void) {
    cJSON_InitHooks(&(cJSON_Hooks){watched_malloc, free});
    return cJSON_CreateObject();
}

cJSON *json_append(cJSON *array) {
    if (array == NULL) {
        return NULL;
    }

    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

/* cJSON escapes the control characters below a space, and copies every other byte as it is. */
static void replace_unprintable(char *text) {
    while (*text != '\0') {
        const size_t length = printable_character_length(text);
        if (length != 0) {
            text += length;
            continue;
        }

        if ((unsigned char)*text >= ' ') {
            *text = '?';
        }
        text++;
    }
}

void json_add_text(cJSON *object, const char *key, const char *text) {
    if (text == NULL) {
        cJSON_AddNullToObject(object, key);
        return;
    }

    const cJSON *item = cJSON_AddStringToObject(object, key, text);
    if (item != NULL) {
        replace_unprintable(item->valuestring);
    }
}

bool json_print(cJSON *root) {
    char *text = cJSON_Print(root);
    cJSON_Delete(root);
    if (text == NULL || out_of_memory) {
        free(text);
        return failure("out of memory");
    }

    puts(text);
    free(text);
    return true;
}
