/* Real EDIDs, compared with edid-decode's reading of them. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include "description/edid/paste.h"
#include "io/text.h"

static uint8_t *read_data(const char *folder, const char *name, size_t *size) {
    char path[256];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return read_whole_file(outside_data(path), size);
}

static void check_mode(const pf_edid_mode *mode, char **row) {
    const pf_timing *t = &mode->timing;
    const long figures[] = {t->pixel_clock_khz,
                            t->hactive,
                            t->hfront + mode->hfront_cut,
                            t->hsync + mode->hsync_cut,
                            (long)t->hback - mode->hsync_cut - mode->hfront_cut,
                            t->vactive,
                            t->vfront + mode->vfront_cut,
                            t->vsync + mode->vsync_cut,
                            (long)t->vback - mode->vsync_cut - mode->vfront_cut};
    for (size_t i = 0; i < COUNT(figures); i++) {
        assert_int_equal(figures[i], strtol(strsep(row, "\t"), NULL, 10));
    }
    assert_string_equal(strsep(row, "\t"), (t->flags & PF_HSYNC_POSITIVE) != 0 ? "P" : "N");
    assert_string_equal(strsep(row, "\t"), (t->flags & PF_VSYNC_POSITIVE) != 0 ? "P" : "N");
}

static size_t for_each_row(const char *table,
                           void (*check)(const char *file, const pf_edid *edid, char *row)) {
    char *text = (char *)read_data("edid", table, NULL);
    char *rest = text;
    size_t count = 0;
    next_line(&rest); /* the titles */

    for (char *row = next_line(&rest); row != NULL; row = next_line(&rest), count++) {
        const char *file = strsep(&row, "\t");
        size_t size = 0;
        uint8_t *bytes = read_data("edid", file, &size);
        pf_edid edid = {.size = sizeof edid};
        assert_ok(pf_edid_parse(&edid, bytes, size, 0));
        check(file, &edid, row);
        free(bytes);
    }
    free(text);
    return count;
}

static void check_default(const char *file, const pf_edid *edid, char *row) {
    (void)file;
    pf_edid_mode mode = {.size = sizeof mode};
    assert_ok(pf_edid_get_mode(edid, 0, &mode));
    check_mode(&mode, &row);
    assert_int_equal(edid->bpc, strtoul(strsep(&row, "\t"), NULL, 10));
    assert_string_equal(strsep(&row, "\t"), edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT
                                                ? "DisplayPort"
                                                : "-");
    assert_string_equal(row, edid->name[0] != '\0' ? edid->name : "-");
}

static void check_preferred(const char *file, const pf_edid *edid, char *row) {
    (void)file;
    pf_edid_mode mode = {.size = sizeof mode};
    for (uint32_t i = 1; (mode.flags & PF_EDID_MODE_PREFERRED) == 0; i++) {
        assert_ok(pf_edid_get_mode(edid, i, &mode));
    }
    check_mode(&mode, &row);
}

static void all_300_agree_with_edid_decode(void **state) {
    (void)state;
    assert_int_equal(for_each_row("expected.tsv", check_default), 300);
    assert_int_equal(for_each_row("expected_displayid_alt.tsv", check_preferred), 27);
}

static void check_packing(const char *file, const pf_edid *edid, char *row) {
    (void)edid;

    /* 18 bits per pixel, and four lanes of HBR3 carry a byte each at 810 MHz. */
    const bool too_fast = strtoul(row, NULL, 10) * 18 > 4UL * 8 * 810000;
    expect_exit(too_fast, "packframe --pattern border --frames 1 --edid '%s/%s' -o /dev/null",
                outside_data("edid"), file);
    assert_contains(last_stderr(), too_fast ? "needs compression (DSC)" : "1 frame,");
}

static void an_spwg_edid_gives_its_link_count(void **state) {
    (void)state;
    run_ok("packframe info --edid '%s'", outside_data("edid/AUO3787_7B8DF448864D.bin"));
    assert_contains(last_stdout(), "two LVDS links");
    assert_contains(last_stdout(), "dual LVDS, jeida-18 (mapping unknown: assumed)");
}

static void each_packs_unless_no_link_is_fast_enough(void **state) {
    (void)state;
    assert_int_equal(for_each_row("expected.tsv", check_packing), 300);
}

static void a_built_in_panels_edid_brings_the_panel(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        char name[32];
        snprintf(name, sizeof name, "%s.edid", panel->name);
        size_t size = 0;
        uint8_t *bytes = read_data("panels", name, &size);
        pf_edid edid = {.size = sizeof edid};
        assert_ok(pf_edid_parse(&edid, bytes, size, 0));
        assert_ptr_equal(pf_edid_find_panel(&edid), panel);

        assert_int_equal(edid.mode_count, panel->mode_count);
        for (uint32_t index = 0; index < edid.mode_count; index++) {
            pf_edid_mode mode = {.size = sizeof mode};
            assert_ok(pf_edid_get_mode(&edid, index, &mode));
            assert_memory_equal(&mode.timing, &panel->modes[index], sizeof mode.timing);
        }

        bytes[54]++; /* the same product code with another clock */
        assert_null(pf_edid_find_panel(&edid));
        free(bytes);

        run_ok("cmp <(packframe info --panel %s --export c) <(packframe info --edid '%s/%s' "
               "--export c)",
               panel->name, outside_data("panels"), name);
    }
}

static void every_pasted_form_gives_its_bytes(void **state) {
    (void)state;
    static const char *const forms[] = {
        "c_array",   "c_array_edid-decode", "edid-decode",           "edid-decode_hex_twice",
        "hexdump_C", "hexdump_C_with_star", "hexdump_plain_swapped", "xrandr_verbose",
        "xxd"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        char name[64];
        snprintf(name, sizeof name, "%s.txt", forms[i]);
        char *text = (char *)read_data("edid_text", name, NULL);
        snprintf(name, sizeof name, "%s.bin", forms[i]);
        size_t expected_size = 0;
        uint8_t *expected = read_data("edid_text", name, &expected_size);

        struct dump_list list = {0};
        find_text_dumps(text, &list);
        assert_true(list.count > 0);
        for (size_t found = 0; found < list.count; found++) {
            assert_int_equal(list.dumps[found].size, expected_size);
            assert_memory_equal(list.dumps[found].bytes, expected, expected_size);
        }
        free_dumps(&list);
        free(expected);
        free(text);
    }

    expect_refusal(1, "bad read", "packframe info --edid '%s'",
                   outside_data("edid_text/must_refuse_lost_16_bytes.bin"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(all_300_agree_with_edid_decode),
        shell_test(an_spwg_edid_gives_its_link_count),
        shell_test(each_packs_unless_no_link_is_fast_enough),
        shell_test(a_built_in_panels_edid_brings_the_panel),
        shell_test(every_pasted_form_gives_its_bytes),
    };
    return RUN_TESTS(tests);
}
