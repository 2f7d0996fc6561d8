/* LVDS in every word form: the bytes against the model, and the picture on the way back. */
#include "tool/word_model.h"

static void check_every_form(unsigned links, unsigned lanes) {
    char link[64];
    snprintf(link, sizeof link, "--link %s --mapping %s", links == 2 ? "lvds-dual" : "lvds",
             lanes == 4 ? "vesa-24" : "jeida-18");
    make_picture();
    pack_own_words(LVDS_MODE, link);

    struct model model = {MODEL_LVDS, links, lanes, 0, false, true};
    check_both_ways(&model, LVDS_MODE, link);
    for (size_t i = 0; i < 4 * COUNT(model_widths); i++) {
        model.bits = model_widths[i / 4];
        model.msb_first = (i & 1) != 0;
        model.clock_lane = (i & 2) != 0;
        check_both_ways(&model, LVDS_MODE, link);
    }
}

static void one_link_of_three_lanes(void **state) {
    (void)state;
    check_every_form(1, 3);
}

static void one_link_of_four_lanes(void **state) {
    (void)state;
    check_every_form(1, 4);
}

static void two_links_of_three_lanes(void **state) {
    (void)state;
    check_every_form(2, 3);
}

static void two_links_of_four_lanes(void **state) {
    (void)state;
    check_every_form(2, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(one_link_of_three_lanes),
        shell_test(one_link_of_four_lanes),
        shell_test(two_links_of_three_lanes),
        shell_test(two_links_of_four_lanes),
    };
    return RUN_TESTS(tests);
}
