/* The rules that a capture can break: the decoder's, and those that only the tool can judge. */
#ifndef ANALYSIS_RULES_H
#define ANALYSIS_RULES_H

#include <stdbool.h>
#include <stdint.h>

/* The decoder's come first, in the order of pf_rule. NULL past the last. */
const char *rule_name(unsigned index);

/* What fails a check. With all 0, faults do and notes do not. */
struct strictness {
    bool notes_fail;
    uint64_t allowed; /* a bit for each rule's index: breaking it is a note, whatever else is set */
};

bool counts_as_note(const struct strictness *strictness, const char *rule, bool is_harmless);

#endif
