#include "analysis/fault_log.h"

#include "capture/capture.h"

#define LANE_STRIDE 61U /* a prime, to spread one text's lanes over the hash table */

void name_lanes_as_in(struct fault_log *log, const struct capture *capture) {
    log->lanes_per_link = capture_shape(capture).links > 1 ? capture->lanes : 0;
}

static void add_to_total(struct fault_log *log, bool is_note) {
    if (is_note) {
        log->note_total++;
    } else {
        log->total++;
    }
}

/* The slot that has the fault's kind, or else a free one. A garbled stream has millions of faults,
 * hence the hash. The library's texts are constants, so comparing their addresses is enough. */
static uint16_t *find_slot(struct fault_log *log, const pf_fault *fault) {
    size_t at = ((uintptr_t)fault->text + (size_t)fault->lane * LANE_STRIDE) % KIND_SLOTS;
    for (; log->slots[at] != 0; at = (at + 1) % KIND_SLOTS) {
        const pf_fault *first = &log->kinds[log->slots[at] - 1].examples[0];
        if (first->text == fault->text && first->lane == fault->lane &&
            first->flags == fault->flags) {
            break;
        }
    }
    return &log->slots[at];
}

static bool is_note(const struct fault_log *log, const pf_fault *fault) {
    const bool is_harmless = (fault->flags & PF_FAULT_NOTE) != 0;
    return counts_as_note(&log->strictness, pf_rule_name(fault->rule), is_harmless);
}

void log_fault(struct fault_log *log, const pf_fault *fault) {
    uint16_t *slot = find_slot(log, fault);
    if (*slot == 0 && log->kind_count >= MAX_LOCATED_KINDS) {
        add_to_total(log, is_note(log, fault));
        return;
    }

    if (*slot == 0) {
        log->kinds[log->kind_count++] = (struct fault_kind){.rule = pf_rule_name(fault->rule),
                                                            .text = phrase_of("%s", fault->text),
                                                            .located = true,
                                                            .is_note = is_note(log, fault)};
        *slot = (uint16_t)log->kind_count;
    }

    struct fault_kind *kind = &log->kinds[*slot - 1];
    if (kind->count < EXAMPLES_PER_KIND) {
        kind->examples[kind->count] = *fault;
    }
    kind->count++;
    add_to_total(log, kind->is_note);
}

static void add_finding(struct fault_log *log, const char *rule, bool is_harmless,
                        struct phrase text) {
    const bool as_note = counts_as_note(&log->strictness, rule, is_harmless);
    add_to_total(log, as_note);
    if (log->kind_count < MAX_FAULT_KINDS) {
        log->kinds[log->kind_count++] =
            (struct fault_kind){.rule = rule, .text = text, .count = 1, .is_note = as_note};
    }
}

void log_finding(struct fault_log *log, const char *rule, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_finding(log, rule, false, phrase_of_list(format, values));
    va_end(values);
}

void log_note(struct fault_log *log, const char *rule, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_finding(log, rule, true, phrase_of_list(format, values));
    va_end(values);
}

void log_unchecked(struct fault_log *log, const char *what, const char *format, ...) {
    if (log->unchecked_count == MAX_UNCHECKED) {
        return;
    }

    va_list values;
    va_start(values, format);
    log->unchecked[log->unchecked_count++] =
        (struct unchecked){phrase_of("%s", what), phrase_of_list(format, values)};
    va_end(values);
}
