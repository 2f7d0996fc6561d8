#include "analysis/cause_output.h"

#include "cli/json.h"

#include <string.h>

/* Room for an explanation's mistakes, or for one mistake as each explanation tells it. */
struct sentence {
    char text[(MAX_EXPLANATIONS + 1) * sizeof(struct phrase)];
};

static void append(struct sentence *sentence, const char *joint, const char *text) {
    const size_t length = strlen(sentence->text);
    snprintf(sentence->text + length, sizeof sentence->text - length, "%s%s",
             length > 0 ? joint : "", text);
}

static struct sentence describe_explanation(const struct explanation *explanation) {
    struct sentence sentence = {""};
    for (enum mistake_kind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if (has_kind(explanation->kinds, kind)) {
            append(&sentence, "; and ", explanation->texts[kind].text);
        }
    }
    return sentence;
}

void print_causes(const struct diagnosis *diagnosis, bool needs_cause) {
    for (size_t i = 0; i < diagnosis->count; i++) {
        printf("%s: %s\n", i == 0 ? "cause" : "or, as this capture cannot tell them apart",
               describe_explanation(&diagnosis->explanations[i]).text);
    }

    if (needs_cause && diagnosis->count == 0) {
        puts("cause: none of the usual mistakes fits");
    }
}

void json_add_causes(cJSON *array, const struct diagnosis *diagnosis) {
    for (size_t i = 0; i < diagnosis->count; i++) {
        const struct sentence cause = describe_explanation(&diagnosis->explanations[i]);
        cJSON_AddItemToArray(array, cJSON_CreateString(cause.text));
    }
}

/* Explanations that share a kind may still differ in its details, such as which lane. */
static struct sentence describe_kind(const struct diagnosis *diagnosis, enum mistake_kind kind) {
    struct sentence sentence = {""};
    for (size_t i = 0; i < diagnosis->count; i++) {
        const char *text = diagnosis->explanations[i].texts[kind].text;
        if (strstr(sentence.text, text) == NULL) {
            append(&sentence, "; or ", text);
        }
    }
    return sentence;
}

void json_add_diagnosis(cJSON *array, const struct diagnosis *diagnosis) {
    for (enum mistake_kind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if (has_kind(diagnosis->certain, kind)) {
            cJSON *entry = json_append(array);
            json_add_text(entry, "kind", mistake_kind_name(kind));
            json_add_text(entry, "text", describe_kind(diagnosis, kind).text);
        }
    }
}
