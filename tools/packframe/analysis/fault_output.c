#include "analysis/fault_output.h"

#include "cli/json.h"

#include <inttypes.h>

/* Room for a rule's name and three phrases. */
struct sentence {
    char text[4 * sizeof(struct phrase)];
};

static struct phrase describe_place(const pf_fault *fault) {
    const struct phrase lane =
        fault->lane >= 0 ? phrase_of("lane %d", fault->lane) : phrase_of("all lanes");
    return phrase_of("frame %u, line %u, %s, offset %" PRIu64, fault->frame, fault->line, lane.text,
                     fault->offset);
}

static bool has_figures(const pf_fault *fault) {
    return fault->found != fault->expected;
}

static struct phrase describe_figures(const pf_fault *fault) {
    if (!has_figures(fault)) {
        return (struct phrase){""};
    }

    const bool are_bytes = fault->rule == PF_RULE_VB_ID || fault->rule == PF_RULE_DUMMY;
    if (are_bytes) {
        return phrase_of(": %02" PRIX64 ", expected %02" PRIX64, fault->found, fault->expected);
    }
    return phrase_of(": %" PRIu64 ", expected %" PRIu64, fault->found, fault->expected);
}

static struct sentence describe_fault(const struct fault_kind *kind, size_t example) {
    struct sentence sentence;
    if (kind->located) {
        const pf_fault *fault = &kind->examples[example];
        snprintf(sentence.text, sizeof sentence.text, "%s: %s: %s%s", kind->rule,
                 describe_place(fault).text, kind->text.text, describe_figures(fault).text);
    } else {
        snprintf(sentence.text, sizeof sentence.text, "%s: %s", kind->rule, kind->text.text);
    }
    return sentence;
}

static size_t example_count(const struct fault_kind *kind) {
    return kind->count < EXAMPLES_PER_KIND ? (size_t)kind->count : EXAMPLES_PER_KIND;
}

void warn_of_faults(const struct fault_log *log) {
    for (size_t i = 0; i < log->kind_count; i++) {
        const struct fault_kind *kind = &log->kinds[i];
        if (kind->count > 1) {
            warning("%s (and %" PRIu64 " more)", describe_fault(kind, 0).text, kind->count - 1);
        } else {
            warning("%s", describe_fault(kind, 0).text);
        }
    }
}

void print_faults(const struct fault_log *log) {
    for (size_t i = 0; i < log->kind_count; i++) {
        const struct fault_kind *kind = &log->kinds[i];
        for (size_t example = 0; example < example_count(kind); example++) {
            puts(describe_fault(kind, example).text);
        }
        if (kind->count > EXAMPLES_PER_KIND) {
            printf("%s: and %" PRIu64 " more like these\n", kind->rule,
                   kind->count - EXAMPLES_PER_KIND);
        }
    }
}

static void add_example(cJSON *object, const pf_fault *fault) {
    json_add_number(object, "frame", fault->frame);
    json_add_number(object, "line", fault->line);
    if (fault->lane >= 0) {
        json_add_number(object, "lane", fault->lane);
    } else {
        cJSON_AddNullToObject(object, "lane");
    }
    json_add_number(object, "offset", fault->offset);

    if (has_figures(fault)) {
        json_add_number(object, "found", fault->found);
        json_add_number(object, "expected", fault->expected);
    }
}

static void add_kind(cJSON *object, const struct fault_kind *kind) {
    json_add_text(object, "rule", kind->rule);
    json_add_text(object, "text", kind->text.text);
    json_add_number(object, "count", kind->count);

    cJSON *examples = cJSON_AddArrayToObject(object, "first");
    if (kind->located) {
        for (size_t i = 0; i < example_count(kind); i++) {
            add_example(json_append(examples), &kind->examples[i]);
        }
    }
}

void json_add_faults(cJSON *array, const struct fault_log *log) {
    for (size_t i = 0; i < log->kind_count; i++) {
        add_kind(json_append(array), &log->kinds[i]);
    }
}
