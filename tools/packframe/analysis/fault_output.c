#include "analysis/fault_output.h"

#include "cli/json.h"
#include "report/json_known.h"

#include <inttypes.h>

#define NO_LANE UINT32_MAX /* a fault's -1 */

/* Room for a rule's name and three phrases. */
struct sentence {
    char text[4 * sizeof(struct phrase)];
};

/* As --invert and the VCD number them. */
static struct phrase describe_lane(const struct fault_log *log, int32_t column) {
    if (column < 0) {
        return phrase_of("all lanes");
    }
    if (log->lanes_per_link == 0) {
        return phrase_of("lane %d", column);
    }
    return phrase_of("link %u lane %u", (uint32_t)column / log->lanes_per_link,
                     (uint32_t)column % log->lanes_per_link);
}

static struct phrase describe_place(const struct fault_log *log, const pf_fault *fault) {
    return phrase_of("frame %u, line %u, %s, offset %" PRIu64, fault->frame, fault->line,
                     describe_lane(log, fault->lane).text, fault->offset);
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

static const char *prefix_of(const struct fault_kind *kind) {
    return kind->is_note ? "note: " : "";
}

static struct sentence describe_fault(const struct fault_log *log, const struct fault_kind *kind,
                                      size_t example) {
    struct sentence sentence;
    if (kind->located) {
        const pf_fault *fault = &kind->examples[example];
        snprintf(sentence.text, sizeof sentence.text, "%s%s: %s: %s%s", prefix_of(kind), kind->rule,
                 describe_place(log, fault).text, kind->text.text, describe_figures(fault).text);
    } else {
        snprintf(sentence.text, sizeof sentence.text, "%s%s: %s", prefix_of(kind), kind->rule,
                 kind->text.text);
    }
    return sentence;
}

static size_t example_count(const struct fault_kind *kind) {
    return kind->count < EXAMPLES_PER_KIND ? (size_t)kind->count : EXAMPLES_PER_KIND;
}

void warn_of_faults(const struct fault_log *log) {
    for (size_t i = 0; i < log->kind_count; i++) {
        const struct fault_kind *kind = &log->kinds[i];
        const struct sentence first = describe_fault(log, kind, 0);
        struct phrase more = {""};
        if (kind->count > 1) {
            more = phrase_of(" (and %" PRIu64 " more)", kind->count - 1);
        }

        if (kind->is_note) {
            notice("%s%s", first.text, more.text);
        } else {
            warning("%s%s", first.text, more.text);
        }
    }
}

static void print_kinds(const struct fault_log *log, bool notes) {
    for (size_t i = 0; i < log->kind_count; i++) {
        const struct fault_kind *kind = &log->kinds[i];
        if (kind->is_note != notes) {
            continue;
        }

        for (size_t example = 0; example < example_count(kind); example++) {
            puts(describe_fault(log, kind, example).text);
        }
        if (kind->count > EXAMPLES_PER_KIND) {
            printf("%s%s: and %" PRIu64 " more like these\n", prefix_of(kind), kind->rule,
                   kind->count - EXAMPLES_PER_KIND);
        }
    }
}

void print_faults(const struct fault_log *log) {
    print_kinds(log, false);
    print_kinds(log, true);
}

void announce_unchecked(const struct fault_log *log) {
    for (size_t i = 0; i < log->unchecked_count; i++) {
        notice("not checked: %s: %s", log->unchecked[i].what.text, log->unchecked[i].why.text);
    }
}

static void add_link_and_lane(cJSON *object, const struct fault_log *log, uint32_t column) {
    const bool has_links = column != NO_LANE && log->lanes_per_link != 0;
    json_add_if_known(object, "link", has_links ? column / log->lanes_per_link : NO_LANE, NO_LANE);
    json_add_if_known(object, "link_lane", has_links ? column % log->lanes_per_link : column,
                      NO_LANE);
}

static void add_example(cJSON *object, const struct fault_log *log, const pf_fault *fault) {
    json_add_number(object, "frame", fault->frame);
    json_add_number(object, "line", fault->line);
    json_add_if_known(object, "lane", (uint32_t)fault->lane, NO_LANE);
    json_add_number(object, "offset", fault->offset);

    if (has_figures(fault)) {
        json_add_number(object, "found", fault->found);
        json_add_number(object, "expected", fault->expected);
    }
    add_link_and_lane(object, log, (uint32_t)fault->lane);
}

static void add_kind(cJSON *object, const struct fault_log *log, const struct fault_kind *kind) {
    json_add_text(object, "rule", kind->rule);
    json_add_text(object, "text", kind->text.text);
    json_add_number(object, "count", kind->count);

    cJSON *examples = cJSON_AddArrayToObject(object, "first");
    if (kind->located) {
        for (size_t i = 0; i < example_count(kind); i++) {
            add_example(json_append(examples), log, &kind->examples[i]);
        }
    }
}

void json_add_log(cJSON *object, const struct fault_log *log) {
    cJSON *faults = cJSON_AddArrayToObject(object, "faults");
    cJSON *notes = cJSON_AddArrayToObject(object, "notes");
    for (size_t i = 0; i < log->kind_count; i++) {
        const struct fault_kind *kind = &log->kinds[i];
        add_kind(json_append(kind->is_note ? notes : faults), log, kind);
    }

    cJSON *unchecked = cJSON_AddArrayToObject(object, "unchecked");
    for (size_t i = 0; i < log->unchecked_count; i++) {
        cJSON *entry = json_append(unchecked);
        json_add_text(entry, "what", log->unchecked[i].what.text);
        json_add_text(entry, "why", log->unchecked[i].why.text);
    }
}
