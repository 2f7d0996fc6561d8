#include "analysis/verdict_output.h"

#include "analysis/cause_output.h"
#include "analysis/fault_output.h"
#include "analysis/findings.h"
#include "cli/json.h"

void print_verdict(const struct verdict *verdict) {
    print_causes(&verdict->diagnosis, verdict->needs_cause);
    print_faults(&verdict->log);
    if (verdict->log.total == 0) {
        printf("ok: no rule is broken in %u whole frame%s%s\n", verdict->whole_frames,
               plural_s(verdict->whole_frames),
               verdict->has_reference ? ", and the pixels match" : "");
    }

    /* So that it stands before the last word on standard error, where both go to one file. */
    fflush(stdout);
}

static void add_pixels(cJSON *object, const struct verdict *verdict) {
    const struct mismatches *result = comparison_result(&verdict->comparison);
    json_add_number(object, "compared", result->compared);
    json_add_number(object, "wrong", result->wrong);
    json_add_causes(cJSON_AddArrayToObject(object, "causes"), &verdict->diagnosis);
}

bool print_verdict_json(const struct verdict *verdict, const struct capture *capture) {
    cJSON *root = json_begin();
    cJSON_AddBoolToObject(root, "ok", verdict->log.total == 0);
    json_add_number(root, "whole_frames", verdict->whole_frames);
    json_add_number(root, "fault_count", verdict->log.total);

    json_add_diagnosis(cJSON_AddArrayToObject(root, "diagnosis"), &verdict->diagnosis);
    json_add_findings(cJSON_AddObjectToObject(root, "stream"), capture, &verdict->pass);
    json_add_faults(cJSON_AddArrayToObject(root, "faults"), &verdict->log);
    if (verdict->has_reference) {
        add_pixels(cJSON_AddObjectToObject(root, "pixels"), verdict);
    }
    return json_print(root);
}
