#include "options/source_options.h"

#include "io/numbers.h"
#include "io/report.h"
#include "picture/lut.h"

#include <stdlib.h>
#include <string.h>

#define MIN_GAMMA 0.1
#define MAX_GAMMA 10.0

static const char *source_bits_name(unsigned index) {
    static const char *const names[] = {"8", "16", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {.name = "source-bits",
     .value = "BITS",
     .help = "how much of a 16-bit PNG is kept; 8 by default, and 16 on a 30 bpp link",
     .choices = source_bits_name},
    {.name = "gamma",
     .value = "G",
     .help = "raise the 8-bit input to this power, ahead of the dither"},
    {.name = "lut",
     .value = "FILE",
     .help = "map it by a 1D .cube, or by rows of one or three numbers"},
    {.name = "lut-white",
     .value = "N",
     .help = "the number that is white in that file, such as 1023"},
    {0},
};

const struct option_group source_options = {"Depth and gamma", specs};

static bool read_gamma(const char *text, pf_lut *lut) {
    char *end = NULL;
    const double gamma = strtod(text, &end);
    const bool is_decimal = text[strspn(text, DECIMAL_DIGITS ".")] == '\0' && *end == '\0';
    if (!is_decimal || gamma < MIN_GAMMA || gamma > MAX_GAMMA) {
        return usage_failure("--gamma: '%s' is not a number from %g to %g, such as 2.2", text,
                             MIN_GAMMA, MAX_GAMMA);
    }

    lut_from_gamma(gamma, lut);
    return true;
}

static bool check_combination(const struct arguments *arguments,
                              const struct source_choice *choice) {
    if (option_given(arguments, "gamma") && option_given(arguments, "lut")) {
        return usage_failure("give --gamma or --lut, not both");
    }
    if (option_given(arguments, "lut-white") && !option_given(arguments, "lut")) {
        return usage_failure("--lut-white goes with --lut");
    }
    if (choice->has_lut && choice->bits == 16) {
        return usage_failure("--%s maps 8-bit input, so it cannot go with --source-bits 16",
                             choice->lut_option);
    }
    return true;
}

bool read_source_options(const struct arguments *arguments, struct source_choice *choice) {
    const bool has_gamma = option_given(arguments, "gamma");
    *choice = (struct source_choice){.lut_option = has_gamma ? "gamma" : "lut"};
    choice->lut_argument = option_text(arguments, choice->lut_option);
    choice->has_lut = choice->lut_argument != NULL;

    uint32_t white = 0;
    if (!option_number(arguments, "source-bits", 8, 16, &choice->bits) ||
        !option_number(arguments, "lut-white", 1, UINT32_MAX, &white)) {
        return false;
    }
    if (!check_combination(arguments, choice)) {
        return false;
    }

    if (!choice->has_lut) {
        return true;
    }
    if (has_gamma) {
        return read_gamma(choice->lut_argument, &choice->lut);
    }
    return read_lut_file(choice->lut_argument, white, &choice->lut);
}
