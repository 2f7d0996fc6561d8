/* The names and periods of eDP's training and test patterns. */
#ifndef SETUP_EDP_PATTERNS_H
#define SETUP_EDP_PATTERNS_H

#include "io/phrase.h"

#include <packframe/packframe.h>

/* A stream that is one pattern and nothing else. */
struct test_pattern {
    bool is_set;
    pf_edp_pattern pattern;
    uint8_t bits[PF_EDP_80_BIT_SIZE]; /* of PF_EDP_80_BIT, as the library takes them */
};

/* Such as "prbs7" or "80-bit:E0830F3EF8E0830F3EF8". False once a failure is reported. */
bool parse_test_pattern(const char *text, struct test_pattern *test);

/* Whether a value is a pattern that --test-pattern can name. */
bool is_test_pattern(uint32_t pattern);

/* Such as "TPS3", or "the 80-bit pattern E0830F3EF8E0830F3EF8". */
struct phrase describe_test_pattern(const struct test_pattern *test);

/* The first whole number of periods that has so many symbol times. */
uint32_t in_whole_periods(pf_edp_pattern pattern, uint32_t symbols);

/* PF_FOUND_TPS1 and so on. */
uint32_t found_flag_of_pattern(pf_edp_pattern pattern);

/* The patterns among a decoder's PF_FOUND_ flags: name `index` as JSON has it, or NULL past the
 * last; and all of them, such as "TPS1 and TPS3", or "". */
const char *found_pattern_name(uint32_t flags, size_t index);
struct phrase list_found_patterns(uint32_t flags);

static inline bool is_raw_pattern(pf_edp_pattern pattern) {
    return pattern == PF_EDP_PRBS7 || pattern == PF_EDP_80_BIT;
}

#endif
