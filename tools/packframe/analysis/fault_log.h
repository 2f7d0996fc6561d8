/* Broken rules, with repeats counted rather than listed. */
#ifndef ANALYSIS_FAULT_LOG_H
#define ANALYSIS_FAULT_LOG_H

#include "io/phrase.h"

#include <packframe/decode.h>

#define MAX_FAULT_KINDS 192 /* faults of any further kind count only in the total */
#define EXAMPLES_PER_KIND 3

struct fault_kind {
    const char *rule;
    struct phrase text;
    uint64_t count;
    pf_fault examples[EXAMPLES_PER_KIND];
    bool located; /* else it is about the stream as a whole, and has no examples */
};

struct fault_log {
    struct fault_kind kinds[MAX_FAULT_KINDS];
    size_t kind_count;
    uint64_t total;
};

/* Faults with the same text on the same lane are of one kind. */
void log_fault(struct fault_log *log, const pf_fault *fault);

/* A fault of the stream as a whole. */
void log_finding(struct fault_log *log, const char *rule, const char *format, ...) PRINTF_LIKE(3);

#endif
