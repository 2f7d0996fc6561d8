#include "options/training_options.h"

#include "options/link_options.h"
#include "stream/link_stream.h"

/* Both are rounded up to whole periods. */
#define TRAINING_SYMBOLS 1000U /* of each pattern */
#define TEST_SYMBOLS 10000U

/* pfs counts their symbols in 32 bits. */
#define MAX_IDLE_PERIODS (UINT32_MAX / PF_EDP_IDLE_PERIOD)

static const pf_edp_pattern second_patterns[] = {PF_EDP_TPS2, PF_EDP_TPS3, PF_EDP_TPS4};

static const char *second_pattern_name(unsigned index) {
    static const char *const names[] = {"tps2", "tps3", "tps4", NULL};
    return names[index];
}

static const struct option_spec training_specs[] = {
    {.name = "training", .help = "send TPS1, TPS2 and the idle pattern ahead of the video"},
    {.name = "training-pattern",
     .value = "NAME",
     .help = "as --training, with this after TPS1, at any rate; tps3 and tps4 rest on one source",
     .choices = second_pattern_name},
    {.name = "idle-periods",
     .value = "N",
     .help = "with --training: idle periods of 8192 symbols, from 0; 5 by default"},
    {0},
};

static const struct option_spec test_specs[] = {
    {.name = "test-pattern",
     .value = "NAME",
     .help = "send only d10.2, prbs7, 80-bit, tps2, tps3 or tps4, and no picture; 80-bit:HEX has "
             "your own ten bytes, each sent from bit 0"},
    {.name = "symbols",
     .value = "N",
     .help = "with --test-pattern: symbol times to write; about 10000 by default"},
    {0},
};

const struct option_group training_options = {"eDP training", training_specs};
const struct option_group test_pattern_options = {"eDP test patterns", test_specs};

static void warn_of_unknown_seed(const pf_config *config, pf_edp_pattern pattern) {
    if (pattern == PF_EDP_TPS4 && (config->edp_flags & PF_EDP_ASSR) != 0) {
        warning("TPS4's seed under ASSR is unknown, so it keeps the usual seed, FFFF");
    }
}

static bool read_test_pattern(const struct arguments *arguments, struct pfs_header *header) {
    struct test_pattern test;
    if (!parse_test_pattern(option_text(arguments, "test-pattern"), &test)) {
        return false;
    }

    uint32_t symbols = in_whole_periods(test.pattern, TEST_SYMBOLS);
    if (!option_number(arguments, "symbols", 1, UINT32_MAX, &symbols)) {
        return false;
    }

    warn_of_unknown_seed(&header->config, test.pattern);
    pfs_set_test_pattern(header, &test, symbols);
    return true;
}

static bool read_preamble(const struct arguments *arguments, struct pfs_header *header) {
    if (!link_stream_of(&header->config)->has_training) {
        return usage_failure("--%s is for eDP", first_option_given(arguments, &training_options));
    }

    uint32_t idle_periods = PF_EDP_IDLE_PERIODS_BEFORE_VIDEO;
    if (!option_number(arguments, "idle-periods", 0, MAX_IDLE_PERIODS, &idle_periods)) {
        return false;
    }

    const pf_edp_pattern second = second_patterns[option_choice(arguments, "training-pattern", 0)];
    warn_of_unknown_seed(&header->config, second);
    header->preamble_symbols[PF_EDP_TPS1] = TRAINING_SYMBOLS;
    header->preamble_symbols[second] = in_whole_periods(second, TRAINING_SYMBOLS);
    header->preamble_symbols[PF_EDP_IDLE] = idle_periods * PF_EDP_IDLE_PERIOD;
    return true;
}

bool read_training_options(const struct arguments *arguments, struct pfs_header *header) {
    if (option_given(arguments, "test-pattern")) {
        return read_test_pattern(arguments, header);
    }
    if (option_given(arguments, "symbols")) {
        return usage_failure("--symbols needs --test-pattern");
    }

    if (option_given(arguments, "training") || option_given(arguments, "training-pattern")) {
        return read_preamble(arguments, header);
    }
    if (option_given(arguments, "idle-periods")) {
        return usage_failure("--idle-periods needs --training");
    }
    return true;
}
