/* --json. cJSON escapes the text; an allocation that fails shows in json_print. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "cli/command.h"

#include <cjson/cJSON.h>

#include <stdbool.h>

extern const struct option_group json_options;

cJSON *json_begin(void);

/* Appends an empty object to an array. */
cJSON *json_append(cJSON *array);

/* Bytes that are not well-formed UTF-8 become '?'. NULL gives null. */
void json_add_text(cJSON *object, const char *key, const char *text);

#define json_add_number(object, key, number) cJSON_AddNumberToObject(object, key, (double)(number))

/* Prints to standard output, and frees. */
bool json_print(cJSON *root);

#endif
