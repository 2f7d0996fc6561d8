/* eDP in every word form: the bytes against the model, and the picture on the way back. */
#include "tool/word_model.h"

static void check_every_form(const char *stage, enum model_kind kind) {
    make_picture();
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        char link[96];
        snprintf(link, sizeof link, "--link edp --lanes %u --link-rate rbr --stage %s", lanes,
                 stage);
        pack_own_words(EDP_MODE, link);

        for (size_t i = 0; i < 2 * COUNT(model_widths); i++) {
            const struct model model = {kind, 1, lanes, model_widths[i / 2], i % 2 != 0, false};
            if (kind == MODEL_CODES || model.bits == 16 || model.bits == 32) {
                check_both_ways(&model, EDP_MODE, link);
            }
        }
    }
}

static void codes(void **state) {
    (void)state;
    check_every_form("10b", MODEL_CODES);
}

static void scrambled_symbols(void **state) {
    (void)state;
    check_every_form("scrambled", MODEL_SYMBOLS);
}

static void framed_symbols(void **state) {
    (void)state;
    check_every_form("framed", MODEL_SYMBOLS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(codes),
        shell_test(scrambled_symbols),
        shell_test(framed_symbols),
    };
    return RUN_TESTS(tests);
}
