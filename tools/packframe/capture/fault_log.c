#include "capture/fault_log.h"

#include "cli/json.h"
#include "cli/report.h"

#include <inttypes.h>
#include <stdarg.h>

static struct fault_kind *add_kind(struct fault_log *log, const char *rule) {
    if (log->kind_count == FAULT_KINDS) {
        return NULL;
    }
    log->kinds[log->kind_count] = (struct fault_kind){.rule = rule, .lane = -1};
    return &log->kinds[log->kind_count++];
}

void log_fault(struct fault_log *log, const pf_fault *fault) {
    struct fault_kind *kind = NULL;
    for (size_t i = 0; kind == NULL && i < log->kind_count; i++) {
        kind = log->kinds[i].identity == fault->text && log->kinds[i].lane == fault->lane
                   ? &log->kinds[i]
                   : NULL;
    }
    kind = kind != NULL ? kind : add_kind(log, pf_rule_name(fault->rule));
    log->total++;
    if (kind != NULL && kind->count++ < EXAMPLES_A_KIND) {
        kind->examples[kind->count - 1] = *fault;
        kind->identity = fault->text;
        kind->lane = fault->lane;
        kind->located = true;
        snprintf(kind->text.text, sizeof kind->text.text, "%s", fault->text);
    }
}

void log_finding(struct fault_log *log, const char *rule, const char *format, ...) {
    struct fault_kind *kind = add_kind(log, rule);
    log->total++;
    if (kind != NULL) {
        va_list values;
        va_start(values, format);
        vsnprintf(kind->text.text, sizeof kind->text.text, format, values);
        va_end(values);
        kind->count = 1;
    }
}

struct sentence {
    char text[400];
};

static struct sentence describe_fault(const struct fault_kind *kind, size_t example) {
    const pf_fault *fault = &kind->examples[example];
    char lane[24] = "all lanes";
    char place[96] = "";
    char figures[64] = "";
    if (fault->lane >= 0) {
        snprintf(lane, sizeof lane, "lane %d", fault->lane);
    }
    if (kind->located) {
        snprintf(place, sizeof place, "frame %u, line %u, %s, offset %" PRIu64 ": ", fault->frame,
                 fault->line, lane, fault->offset);
    }
    if (fault->found != fault->expected) {
        const bool is_byte = fault->rule == PF_RULE_VB_ID || fault->rule == PF_RULE_DUMMY;
        snprintf(figures, sizeof figures,
                 is_byte ? ": %02" PRIX64 ", expected %02" PRIX64
                         : ": %" PRIu64 ", expected %" PRIu64,
                 fault->found, fault->expected);
    }
    struct sentence sentence;
    snprintf(sentence.text, sizeof sentence.text, "%s: %s%s%s", kind->rule, place, kind->text.text,
             figures);
    return sentence;
}

static size_t example_count(const struct fault_kind *kind) {
    return kind->count < EXAMPLES_A_KIND ? (size_t)kind->count : EXAMPLES_A_KIND;
}

void warn_of_faults(const struct fault_log *log) {
    for (const struct fault_kind *kind = log->kinds; kind < log->kinds + log->kind_count; kind++) {
        warning(kind->count > 1 ? "%s (and %" PRIu64 " more)" : "%s", describe_fault(kind, 0).text,
                kind->count - 1);
    }
}

void print_faults(const struct fault_log *log) {
    for (const struct fault_kind *kind = log->kinds; kind < log->kinds + log->kind_count; kind++) {
        for (size_t i = 0; i < example_count(kind); i++) {
            puts(describe_fault(kind, i).text);
        }
        if (kind->count > EXAMPLES_A_KIND) {
            printf("%s: and %" PRIu64 " more like these\n", kind->rule,
                   kind->count - EXAMPLES_A_KIND);
        }
    }
}

void json_add_faults(cJSON *array, const struct fault_log *log) {
    for (const struct fault_kind *kind = log->kinds; kind < log->kinds + log->kind_count; kind++) {
        cJSON *entry = json_append(array);
        json_add_text(entry, "rule", kind->rule);
        json_add_text(entry, "text", kind->text.text);
        json_add_number(entry, "count", kind->count);
        cJSON *places = cJSON_AddArrayToObject(entry, "first");
        for (size_t i = 0; kind->located && i < example_count(kind); i++) {
            const pf_fault *fault = &kind->examples[i];
            cJSON *place = json_append(places);
            json_add_number(place, "frame", fault->frame);
            json_add_number(place, "line", fault->line);
            cJSON_AddItemToObject(place, "lane",
                                  fault->lane >= 0 ? cJSON_CreateNumber(fault->lane)
                                                   : cJSON_CreateNull());
            json_add_number(place, "offset", fault->offset);
            if (fault->found != fault->expected) {
                json_add_number(place, "found", fault->found);
                json_add_number(place, "expected", fault->expected);
            }
        }
    }
}
