/* Faults and notes, with repeats counted rather than listed; and what could not be checked. */
#ifndef ANALYSIS_FAULT_LOG_H
#define ANALYSIS_FAULT_LOG_H

#include "analysis/rules.h"
#include "io/phrase.h"

#include <packframe/decode.h>

#define MAX_LOCATED_KINDS 192 /* the decoder's faults of any further kind count only in a total */
#define MAX_FAULT_KINDS (MAX_LOCATED_KINDS + 64)
#define KIND_SLOTS 1024
#define EXAMPLES_PER_KIND 3
#define MAX_UNCHECKED 24

struct fault_kind {
    const char *rule;
    struct phrase text;
    uint64_t count;
    pf_fault examples[EXAMPLES_PER_KIND];
    bool located; /* else it is about the stream as a whole, and has no examples */
    bool is_note;
};

/* Something that was stated, and that the capture neither bears out nor contradicts. */
struct unchecked {
    struct phrase what, why;
};

/* Starts as all 0, but for the first two members where they apply. */
struct fault_log {
    struct strictness strictness;
    uint32_t lanes_per_link; /* on two links, so that a lane is named with its link; else 0 */

    struct fault_kind kinds[MAX_FAULT_KINDS];
    size_t kind_count;
    uint16_t slots[KIND_SLOTS]; /* a hash table of the located kinds: index + 1, or 0 */
    uint64_t total, note_total; /* faults, and notes */

    struct unchecked unchecked[MAX_UNCHECKED];
    size_t unchecked_count;
};

struct capture;

/* Sets lanes_per_link. */
void name_lanes_as_in(struct fault_log *log, const struct capture *capture);

/* Faults with the same text on the same lane are of one kind. */
void log_fault(struct fault_log *log, const pf_fault *fault);

/* A fault, or a note, about the stream as a whole. `rule` is one of rule_name's. */
void log_finding(struct fault_log *log, const char *rule, const char *format, ...) PRINTF_LIKE(3);
void log_note(struct fault_log *log, const char *rule, const char *format, ...) PRINTF_LIKE(3);

/* `what` is such as "--tu" or "the pixel clock"; the rest says why. */
void log_unchecked(struct fault_log *log, const char *what, const char *format, ...) PRINTF_LIKE(3);

#endif
