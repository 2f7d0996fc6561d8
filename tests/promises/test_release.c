/* What a released version promises: its bits, its files and its structs. */
#include "promises/pinned.h"
#include "support/pictures.h"
#include "support/shell.h"

#include <packframe/packframe.h>

static void every_tier_gives_the_pinned_hashes(void **state) {
    (void)state;
    for (pf_isa isa = PF_ISA_SCALAR; pf_isa_name(isa) != NULL; isa++) {
        if (pf_isa_available(isa)) {
            assert_int_equal(check_pinned_hashes(isa), 0);
            assert_int_equal(check_pinned_deep_hashes(isa), 0);
        }
    }
}

static void files_of_format_1_open(void **state) {
    (void)state;
    static const uint32_t bars[8] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                     0xFF00FF, 0xFF0000, 0x0000FF, 0};
    static const char *const links[] = {"lvds", "edp"};
    for (size_t i = 0; i < COUNT(links); i++) {
        run_ok("f=\"$SOURCE/tests/fixtures/format-1-%s.pfs\"; packframe check \"$f\" && packframe "
               "decode \"$f\" -o out.png",
               links[i]);
        assert_contains(last_stderr(), "panel    tiny");
        for (uint32_t pixel = 0; pixel < 16; pixel++) {
            assert_int_equal(png_pixel("out.png", pixel % 8, pixel / 8), bars[pixel % 8]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_tier_gives_the_pinned_hashes),
        shell_test(files_of_format_1_open),
    };
    return RUN_TESTS(tests);
}
