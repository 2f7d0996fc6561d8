/* Real EDIDs, exported again. */
#include "support/exports.h"

#include <glob.h>

struct reading {
    pf_edid edid;
    pf_timing timing;
};

static struct reading read_edid(const char *path) {
    size_t size = 0;
    void *bytes = read_whole_file(path, &size);
    pf_edid edid = {.size = sizeof edid};
    pf_edid_mode mode = {.size = sizeof mode};
    assert_ok(pf_edid_parse(&edid, bytes, size, 0));
    assert_ok(pf_edid_get_mode(&edid, 0, &mode));

    free(bytes);
    edid.blocks = NULL;
    return (struct reading){edid, mode.timing};
}

static void expect_same_panel(const pf_edid *a, const pf_edid *b) {
    assert_int_equal(a->product, b->product);
    assert_int_equal(a->width_mm, b->width_mm);
    assert_int_equal(a->height_mm, b->height_mm);
    assert_int_equal(a->interface_type == PF_EDID_INTERFACE_DISPLAYPORT,
                     b->interface_type == PF_EDID_INTERFACE_DISPLAYPORT);
    if (a->bpc != 0) {
        assert_int_equal(a->bpc, b->bpc);
    }
}

static void expect_same_totals(const pf_timing *a, const pf_timing *b) {
    assert_int_equal(a->pixel_clock_khz, b->pixel_clock_khz);
    assert_int_equal(pf_timing_htotal(a), pf_timing_htotal(b));
    assert_int_equal(pf_timing_vtotal(a), pf_timing_vtotal(b));
}

static void export_again(const char *path) {
    struct reading before = read_edid(path);
    if (before.edid.lvds_links == 2 &&
        before.edid.interface_type != PF_EDID_INTERFACE_DISPLAYPORT) {
        assert_ok(pf_lvds_even_timing(&before.timing)); /* as `info` shows it, with a warning */
    }

    const pf_timing *timing = &before.timing;
    const bool lacks_porch =
        timing->hfront == 0 || timing->hback == 0 || timing->vfront == 0 || timing->vback == 0;

    run_ok(
        "packframe info --edid '%s' --export edid -o again.bin %s && edid-decode --check again.bin",
        path, lacks_porch ? "--widen-porches" : "");
    const struct reading after = read_edid("again.bin");
    expect_same_panel(&before.edid, &after.edid);

    if (lacks_porch) {
        assert_contains(last_stderr(), " become ");
        expect_same_totals(timing, &after.timing);
    } else {
        assert_string_equal(modeline_of(timing).text, modeline_of(&after.timing).text);
    }
}

static size_t export_folder(const char *folder) {
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/*.bin", outside_data(folder));
    glob_t found;
    assert_ok(glob(pattern, 0, NULL, &found));

    const size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        export_again(found.gl_pathv[i]);
    }
    globfree(&found);
    return count;
}

static void real_edids_conform_when_exported(void **state) {
    (void)state;
    require_program("edid-decode");
    assert_true(export_folder("edid") >= 300);
    assert_true(export_folder("edid_deep") >= 18);
}

/* The makers' EDIDs round down where the datasheets' figures round to the nearest. */
static void the_built_in_sizes_agree_with_the_panels_edids(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        const struct phrase file = phrase_of("panels/%s.edid", panel->name);
        const pf_edid edid = read_edid(outside_data(file.text)).edid;
        assert_in_range(panel->width_mm, edid.width_mm, edid.width_mm + 1);
        assert_in_range(panel->height_mm, edid.height_mm, edid.height_mm + 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(real_edids_conform_when_exported),
        shell_test(the_built_in_sizes_agree_with_the_panels_edids),
    };
    return RUN_TESTS(tests);
}
