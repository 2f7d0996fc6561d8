#include "analysis/verdict_output.h"

#include "analysis/cause_output.h"
#include "analysis/fault_output.h"
#include "analysis/findings.h"
#include "analysis/pattern_verdict.h"
#include "analysis/pixel_output.h"
#include "cli/json.h"

/* One line, which holds all that a reader must not miss. */
static void print_pass(const struct verdict *verdict) {
    const struct fault_log *log = &verdict->log;
    const bool allows_rules = log->strictness.allowed != 0 && log->note_total > 0;
    const struct phrase extent =
        verdict->is_of_pattern
            ? describe_lone_patterns(&verdict->pass)
            : phrase_of("%u whole frame%s", verdict->whole_frames, plural_s(verdict->whole_frames));
    printf("ok: no rule is broken in %s%s", extent.text[0] != '\0' ? extent.text : "the capture",
           allows_rules ? " but those allowed" : "");

    if (verdict->has_reference) {
        fputs(", and ", stdout);
        print_pixel_summary(&verdict->pixels);
    }
    for (size_t i = 0; i < log->unchecked_count; i++) {
        printf("%s%s", i == 0 ? "; not checked: " : ", ", log->unchecked[i].what.text);
    }
    putchar('\n');
}

void print_verdict(const struct verdict *verdict) {
    const bool passes = verdict->log.total == 0;
    announce_unchecked(&verdict->log);

    /* With the picture wrong or missing, finding no cause is worth saying. */
    const bool needs_cause = verdict->has_reference && verdict->pixels.outcome != PIXELS_MATCH;
    print_causes(&verdict->diagnosis, needs_cause && !passes);
    print_faults(&verdict->log);

    if (passes) {
        print_pass(verdict);
    } else if (verdict->has_reference) {
        print_pixel_summary(&verdict->pixels);
        putchar('\n');
    }

    /* So that it stands before the last word on standard error, where both go to one file. */
    fflush(stdout);
}

static void add_pixels(cJSON *object, const struct verdict *verdict) {
    json_add_number(object, "compared", verdict->pixels.comparison.compared);
    json_add_number(object, "wrong", verdict->pixels.wrong);
    json_add_causes(cJSON_AddArrayToObject(object, "causes"), &verdict->diagnosis);
    json_add_pixel_details(object, &verdict->pixels);
}

static void add_remarks(cJSON *array, const struct capture *capture) {
    for (size_t i = 0; i < capture->remark_count; i++) {
        cJSON *entry = json_append(array);
        json_add_text(entry, "text", capture->remarks[i].text);
        cJSON_AddBoolToObject(entry, "guess", capture->remarks[i].is_guess);
    }
}

bool print_verdict_json(const struct verdict *verdict, const struct capture *capture) {
    cJSON *root = json_begin();
    cJSON_AddBoolToObject(root, "ok", verdict->log.total == 0);
    json_add_number(root, "whole_frames", verdict->whole_frames);
    json_add_number(root, "fault_count", verdict->log.total);
    json_add_number(root, "note_count", verdict->log.note_total);

    json_add_diagnosis(cJSON_AddArrayToObject(root, "diagnosis"), &verdict->diagnosis);
    add_remarks(cJSON_AddArrayToObject(root, "reading"), capture);
    json_add_findings(cJSON_AddObjectToObject(root, "stream"), capture, &verdict->pass);
    json_add_log(root, &verdict->log);
    if (verdict->has_reference) {
        add_pixels(cJSON_AddObjectToObject(root, "pixels"), verdict);
    }
    return json_print(root);
}
