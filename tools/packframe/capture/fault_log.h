/* Broken rules, with repeats counted rather than listed. */
#ifndef CAPTURE_FAULT_LOG_H
#define CAPTURE_FAULT_LOG_H

#include "setup/link.h"

#include <cjson/cJSON.h>

#define FAULT_KINDS 192
#define EXAMPLES_A_KIND 3

struct fault_kind {
    const char *rule;
    struct phrase text;
    const char *identity; /* the library's constant text */
    int32_t lane;
    uint64_t count;
    bool located; /* else it is about the stream as a whole */
    pf_fault examples[EXAMPLES_A_KIND];
};

struct fault_log {
    struct fault_kind kinds[FAULT_KINDS];
    size_t kind_count;
    uint64_t total;
};

void log_fault(struct fault_log *log, const pf_fault *fault);

/* A fault of the stream as a whole. */
void log_finding(struct fault_log *log, const char *rule, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A warning for each kind. */
void warn_of_faults(const struct fault_log *log);

/* The first few of each kind, on standard output. */
void print_faults(const struct fault_log *log);

void json_add_faults(cJSON *array, const struct fault_log *log);

#endif
