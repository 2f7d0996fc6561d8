#include "analysis/fault_log.h"

/* NULL if the log is full. */
static struct fault_kind *add_kind(struct fault_log *log, const char *rule, struct phrase text) {
    if (log->kind_count == MAX_FAULT_KINDS) {
        return NULL;
    }

    struct fault_kind *kind = &log->kinds[log->kind_count++];
    *kind = (struct fault_kind){.rule = rule, .text = text};
    return kind;
}

/* The library's texts are constants, so comparing their addresses is enough. */
static struct fault_kind *find_kind(struct fault_log *log, const pf_fault *fault) {
    for (size_t i = 0; i < log->kind_count; i++) {
        struct fault_kind *kind = &log->kinds[i];
        const pf_fault *first = &kind->examples[0];
        if (kind->located && first->text == fault->text && first->lane == fault->lane) {
            return kind;
        }
    }
    return NULL;
}

void log_fault(struct fault_log *log, const pf_fault *fault) {
    log->total++;

    struct fault_kind *kind = find_kind(log, fault);
    if (kind == NULL) {
        kind = add_kind(log, pf_rule_name(fault->rule), phrase_of("%s", fault->text));
    }
    if (kind == NULL) {
        return;
    }

    kind->located = true;
    if (kind->count < EXAMPLES_PER_KIND) {
        kind->examples[kind->count] = *fault;
    }
    kind->count++;
}

void log_finding(struct fault_log *log, const char *rule, const char *format, ...) {
    log->total++;

    va_list values;
    va_start(values, format);
    struct fault_kind *kind = add_kind(log, rule, phrase_of_list(format, values));
    va_end(values);

    if (kind != NULL) {
        kind->count = 1;
    }
}
