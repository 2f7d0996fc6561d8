#include "analysis/pattern_verdict.h"

#include <string.h>

#define BITS ((size_t)8 * PF_EDP_80_BIT_SIZE)

static struct test_pattern found_80_bits(const struct pass *pass, size_t lane) {
    struct test_pattern found = {.is_set = true, .pattern = PF_EDP_80_BIT};
    memcpy(found.bits, pass->facts.edp_80_bits[lane], sizeof found.bits);
    return found;
}

struct phrase describe_lone_patterns(const struct pass *pass) {
    const bool has_idle = pass_found(pass, PF_FOUND_IDLE);
    const bool has_lines = (pass->facts.shown & PF_SHOWN_EDP_FRAMING) != 0;
    const bool has_video = pass->census.rows > 0 || pass_found(pass, PF_FOUND_MSA);
    const struct phrase list = list_found_patterns(pass->facts.flags);
    if (list.text[0] == '\0' || has_video || (has_lines && !has_idle)) {
        return (struct phrase){""};
    }

    if (pass_found(pass, PF_FOUND_80_BIT)) {
        const struct test_pattern found = found_80_bits(pass, 0);
        return describe_test_pattern(&found);
    }
    return phrase_of("%s%s", list.text, has_idle ? ", then idle" : "");
}

static bool bit_of(const uint8_t *bytes, size_t index) {
    return (bytes[index % BITS / 8] >> index % 8 & 1) != 0;
}

/* A capture may begin at any bit. */
static bool are_same_80_bits(const uint8_t *a, const uint8_t *b) {
    for (size_t shift = 0; shift < BITS; shift++) {
        size_t same = 0;
        while (same < BITS && bit_of(a, same) == bit_of(b, same + shift)) {
            same++;
        }
        if (same == BITS) {
            return true;
        }
    }
    return false;
}

static void compare_80_bits(const struct inquiry *inquiry, const struct test_pattern *stated) {
    const pf_config *config = &inquiry->capture->config;
    for (uint32_t column = 0; column < config->edp_lanes; column++) {
        const struct test_pattern found =
            found_80_bits(inquiry->pass, pf_edp_lane_on(config->edp_lane_order, column));
        if (!are_same_80_bits(found.bits, stated->bits)) {
            log_finding(inquiry->log, "pattern", "lane %u has %s, not %s", column,
                        describe_test_pattern(&found).text, describe_test_pattern(stated).text);
        }
    }
}

static void compare_with_stated(const struct inquiry *inquiry, const struct test_pattern *stated,
                                const char *lone) {
    const uint32_t flags = inquiry->pass->facts.flags;
    const struct phrase name = describe_test_pattern(stated);
    const bool has_others = found_pattern_name(flags, 1) != NULL || (flags & PF_FOUND_IDLE) != 0;

    if (lone[0] == '\0') {
        log_finding(inquiry->log, "pattern",
                    "the capture is not %s alone, or is too short to show it", name.text);
    } else if ((flags & found_flag_of_pattern(stated->pattern)) == 0 || has_others) {
        log_finding(inquiry->log, "pattern", "the capture holds %s, not %s alone", lone, name.text);
    } else if (stated->pattern == PF_EDP_80_BIT) {
        compare_80_bits(inquiry, stated);
    }
}

bool judge_patterns(const struct inquiry *inquiry, const struct test_pattern *asked) {
    const struct capture *capture = inquiry->capture;
    const struct test_pattern stated = asked->is_set ? *asked : pfs_test_pattern(&capture->header);
    const struct phrase lone = describe_lone_patterns(inquiry->pass);
    if (!stated.is_set && lone.text[0] == '\0') {
        return false;
    }

    if (stated.is_set) {
        compare_with_stated(inquiry, &stated, lone.text);
        compare_clocks(inquiry);
    }
    if (lone.text[0] != '\0' && (!stated.is_set || inquiry->has_picture)) {
        log_finding(inquiry->log, "picture", "the capture holds only %s, and no video%s", lone.text,
                    stated.is_set ? "" : "; to check a pattern, name it with --test-pattern");
    }
    return true;
}
