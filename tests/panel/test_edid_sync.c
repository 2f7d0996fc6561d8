/* Bits 2 and 1 of a detailed timing's last byte are polarities only for some kinds of sync. */
#include "support/testing.h"

#include "description/edid/paste.h"

#define FIRST_FEATURES_AT (54 + 17)

/* Bits 4 and 3. */
#define ANALOG_COMPOSITE 0x00U
#define BIPOLAR_ANALOG_COMPOSITE 0x08U
#define DIGITAL_COMPOSITE 0x10U
#define DIGITAL_SEPARATE 0x18U

#define BIT_2 0x04U /* VS polarity if the syncs are separate; else serrations */
#define BIT_1 0x02U /* HS polarity if the sync is digital; else which colours carry it */

/* Those of the manual's example EDID, with another last byte in its timing. */
static uint32_t polarities_of(uint32_t features) {
    struct dump_list list = {0};
    char *text = read_whole_file(SOURCE_DIR "/docs/examples/edid.txt", NULL);
    find_text_dumps(text, &list);
    free(text);
    assert_true(list.count == 1);
    uint8_t *bytes = list.dumps[0].bytes;
    bytes[FIRST_FEATURES_AT] = (uint8_t)features;

    pf_edid edid = {.size = sizeof edid};
    pf_edid_mode mode = {.size = sizeof mode};
    assert_ok(pf_edid_parse(&edid, bytes, list.dumps[0].size, PF_EDID_IGNORE_CHECKSUMS));
    assert_ok(pf_edid_get_mode(&edid, 0, &mode));
    free_dumps(&list);
    return mode.timing.flags;
}

static void separate_syncs_each_have_a_polarity(void **state) {
    (void)state;
    assert_int_equal(polarities_of(DIGITAL_SEPARATE), 0);
    assert_int_equal(polarities_of(DIGITAL_SEPARATE | BIT_1), PF_HSYNC_POSITIVE);
    assert_int_equal(polarities_of(DIGITAL_SEPARATE | BIT_2), PF_VSYNC_POSITIVE);
    assert_int_equal(polarities_of(DIGITAL_SEPARATE | BIT_2 | BIT_1),
                     PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE);
}

static void a_digital_composite_sync_has_only_that_of_hs(void **state) {
    (void)state;
    assert_int_equal(polarities_of(DIGITAL_COMPOSITE | BIT_2), 0);
    assert_int_equal(polarities_of(DIGITAL_COMPOSITE | BIT_2 | BIT_1), PF_HSYNC_POSITIVE);
}

static void an_analog_sync_has_none(void **state) {
    (void)state;
    assert_int_equal(polarities_of(ANALOG_COMPOSITE | BIT_2 | BIT_1), 0);
    assert_int_equal(polarities_of(BIPOLAR_ANALOG_COMPOSITE | BIT_2 | BIT_1), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separate_syncs_each_have_a_polarity),
        cmocka_unit_test(a_digital_composite_sync_has_only_that_of_hs),
        cmocka_unit_test(an_analog_sync_has_none),
    };
    return RUN_TESTS(tests);
}
