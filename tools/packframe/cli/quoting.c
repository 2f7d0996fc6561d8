#include "cli/quoting.h"

#include "io/input.h"
#include "io/numbers.h"
#include "io/report.h"
#include "io/words.h"

#include <string.h>

static bool is_number(const char *word) {
    return word[0] != '\0' && word[strspn(word, DECIMAL_DIGITS ".")] == '\0';
}

static bool is_sync_flag(const char *word) {
    if (word[0] != '-' && word[0] != '+') {
        return false;
    }
    return equal_ignoring_case(word + 1, "hsync") || equal_ignoring_case(word + 1, "vsync");
}

static bool takes_timing_text(const char *option) {
    return strcmp(option, "modeline") == 0 || strcmp(option, "timing") == 0;
}

bool check_timing_is_quoted(const char *option, int count, char **words) {
    if (!takes_timing_text(option)) {
        return true;
    }

    /* A name or a comment may come before the numbers, so look as far as the next option. */
    unsigned numbers = 0;
    for (int i = 0; i < count; i++) {
        const char *word = words[i];
        if (word[0] == '-' && !is_sync_flag(word)) {
            break;
        }
        if (input_exists(word)) {
            continue;
        }

        /* One number alone could as well be a missing picture. */
        numbers += is_number(word);
        if (is_sync_flag(word) || numbers > 1) {
            return usage_failure("--%s needs quotes around the whole timing: --%s "
                                 "'69.3 1366 1414 1446 1456 768 771 777 793 -hsync -vsync'",
                                 option, option);
        }
    }
    return true;
}
