/* What is timed, and against what. */
#include "deep.h"
#include "each_tier.h"
#include "library.h"
#include "peer_workload.h"
#include "ratios.h"
#include "shim.h"
#include "stages.h"
#include "words.h"

#include <stdlib.h>
#include <string.h>

static const char *const format_names[] = {"RGB", "BGR", "RGBX", "BGRX"};

/* LVDS has a clock lane, and eDP has none. */
static bool has_clock_lane(const pf_config *config) {
    return (pf_link_shape_of(config).flags & PF_SHAPE_CLOCK_LANE) != 0;
}

static const char *word_format_name(const pf_config *config) {
    if (has_clock_lane(config)) {
        return pf_lvds_mapping_name(config->lvds_mapping);
    }
    return pf_edp_stage_name(config->edp_stage);
}

static struct tiers library_tiers(bool packs, const pf_config *config, enum way way) {
    static const char *const ways[] = {"frame", "line", "threads"};
    char name[80];
    snprintf(name, sizeof name, "%s/%ux%u+%u/%s/%s/%s/layout%u/%s",
             packs ? pf_link_name(config->link) : "dither", config->timing.hactive,
             config->timing.vactive, config->timing.hback, pf_dither_mode_name(config->dither),
             format_names[config->pixel_format], packs ? word_format_name(config) : "-",
             config->layout, ways[way]);
    return on_each_tier(packs ? pack_workload(config, way) : dither_workload(config, way), name);
}

/* LVDS goes against a memcpy of its output; dither and eDP against one of their source. */
static struct ratio_row *against_memcpy(struct ratio_row *row, bool packs, const pf_config *config,
                                        enum way way) {
    const size_t bytes =
        packs && has_clock_lane(config) ? output_bytes(config) : source_bytes(config);
    return compare(row, library_tiers(packs, config, way), everywhere(add_memcpy(bytes)), 1);
}

static void add_variants(bool packs, const pf_config *base, const char *chart_label) {
    pf_config config = *base;
    for (config.dither = 0; pf_dither_mode_name(config.dither) != NULL; config.dither++) {
        against_memcpy(add_row("%s, from RGB", pf_dither_mode_name(config.dither)), packs, &config,
                       BY_FRAME)
            ->chart_label = config.dither == PF_DITHER_FINE ? chart_label : NULL;
    }
    config.dither = PF_DITHER_FINE;
    for (config.pixel_format = PF_BYTES_BGR; config.pixel_format <= PF_BYTES_BGRX;
         config.pixel_format++) {
        against_memcpy(add_row("fine, from %s", format_names[config.pixel_format]), packs, &config,
                       BY_FRAME);
    }
}

static void add_sizes(bool packs) {
    static const uint32_t sizes[][2] = {{1920, 32}, {1366, 768}, {3840, 2160}, {7680, 4320}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        pf_config config = screen_config(sizes[i][0], sizes[i][1]);
        config.timing.vback = config.timing.vsync = i == 0 ? 1 : config.timing.vback;
        against_memcpy(add_row("%ux%u%s", sizes[i][0], sizes[i][1],
                               i == 0 ? ", in the second-level cache" : ""),
                       packs, &config, BY_FRAME);
    }
    for (uint32_t scale = 1; scale <= 4; scale *= 4) {
        const pf_config config = screen_config(1920 * scale, 1080 * scale);
        against_memcpy(add_row("%ux%u on two threads", 1920 * scale, 1080 * scale), packs, &config,
                       ON_TWO_THREADS);
    }
}

static void add_peers(void) {
    pf_config config = screen_config(1920, 1080);
    begin_table("Peers, over a memcpy of their source");
    for (const struct peer *peer = peers; peer->name != NULL; peer++) {
        config.pixel_format = peer->nearest_format;
        struct ratio_row *row = add_row("%s: %s", peer->name, peer->work);
        row->by_tier[PF_ISA_AUTO] =
            (struct ratio){.timed = add_workload(peer_workload(peer), "peer/%s", peer->name),
                           .against = add_memcpy(source_bytes(&config)),
                           .scale = 1};
        row->chart_label = strncmp(peer->name, "zimg", 4) != 0 || peer == peers ? peer->name : NULL;
    }
    begin_table("Times as fast as a peer, dither alone");
    for (const struct peer *peer = peers; peer->name != NULL; peer++) {
        config.pixel_format = peer->nearest_format;
        compare(add_row("%s; ours from %s", peer->name, format_names[peer->nearest_format]),
                everywhere(add_workload(peer_workload(peer), "peer/%s", peer->name)),
                library_tiers(false, &config, BY_FRAME), 1);
    }
}

static void add_lvds(void) {
    pf_config config = screen_config(1920, 1080);
    begin_table("Dither and dual LVDS, over a memcpy of the output");
    add_variants(true, &config, "packframe dither + dual LVDS");
    for (config.layout = PF_LAYOUT_PER_LINK; config.layout <= PF_LAYOUT_PER_LANE; config.layout++) {
        against_memcpy(
            add_row("one buffer per %s", config.layout == PF_LAYOUT_PER_LINK ? "link" : "lane"),
            true, &config, BY_FRAME);
    }
    config.layout = PF_LAYOUT_INTERLEAVED;
    config.lvds_mapping = PF_LVDS_VESA_24;
    against_memcpy(add_row("vesa-24"), true, &config, BY_FRAME);
    add_sizes(true);
}

static void add_edp(void) {
    pf_config config = panel_config("g156han02");
    begin_table("g156han02 to 10-bit words, over a memcpy of the source");
    add_variants(true, &config, "packframe dither + eDP with 8b/10b");
    for (config.edp_stage = PF_EDP_STAGE_SCRAMBLED; config.edp_stage <= PF_EDP_STAGE_FRAMED;
         config.edp_stage++) {
        against_memcpy(add_row("only to the stage %s", pf_edp_stage_name(config.edp_stage)), true,
                       &config, BY_FRAME);
    }
    begin_table("Each kernel on a line in cache, over a memcpy of that source");
    for (unsigned i = 0; kernel_workload_name(i) != NULL; i++) {
        char name[32];
        snprintf(name, sizeof name, "kernel/%s", kernel_workload_name(i));
        compare(add_row("%s", kernel_workload_name(i)),
                on_each_tier(kernel_workload(i, PF_ISA_AUTO), name),
                everywhere(add_memcpy(source_bytes(&config))), 1);
    }
    config.edp_stage = PF_EDP_STAGE_10B;
    begin_table("Times as fast as a table-driven 8b/10b loop alone, over as many symbols");
    compare(add_row("g156han02 from RGB to 10-bit words"),
            everywhere(add_workload(table_loop_workload(), "peer/8b10b loop")),
            library_tiers(true, &config, BY_FRAME), 1);
}

static void add_panels(void) {
    begin_table("The panels, over a memcpy of the output (LVDS) or the source (eDP)");
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_config config = panel_config(pf_panel_at(i)->name);
        against_memcpy(add_row("%s", pf_panel_at(i)->name), true, &config, BY_FRAME);
    }
    begin_table("The panels, as a multiple of real time");
    static const struct workload one_second = {.best_seconds = 1};
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_config config = panel_config(pf_panel_at(i)->name);
        const pf_timing *timing = &config.timing;
        const double frame_time =
            pf_timing_htotal(timing) / 1000.0 * pf_timing_vtotal(timing) / timing->pixel_clock_khz;
        compare(add_row("%s", pf_panel_at(i)->name), everywhere(&one_second),
                library_tiers(true, &config, BY_FRAME), frame_time);
    }
}

static void add_overheads(void) {
    const pf_config wide[2] = {screen_config(1920, 1080), panel_config("g156han02")};
    begin_table("Overheads");
    for (size_t i = 0; i < 2; i++) {
        const char *link = i == 0 ? "LVDS" : "eDP";
        const struct tiers frames = library_tiers(true, &wide[i], BY_FRAME);
        pf_config narrow = wide[i];
        narrow.timing.hactive = 1366;
        narrow.timing.hback = 98; /* the same share of blanking */
        compare(add_row("%s: 1366 wide over 1920, time per symbol", link),
                library_tiers(true, &narrow, BY_FRAME), frames,
                (double)output_bytes(&wide[i]) / (double)output_bytes(&narrow));
        compare(add_row("%s: line API over frame API", link),
                library_tiers(true, &wide[i], BY_LINE), frames, 1);
    }
}

static void add_decoding(void) {
    begin_table("Decoding a frame, over the faster plain C packer");
    for (unsigned i = 0; i < 4; i++) {
        const char *panel = i < 2 ? "b140rtn01" : "g156han02";
        const pf_config config = panel_config(panel);
        const unsigned frames = i % 2 == 0 ? 8 : 80;
        const struct tiers packing = library_tiers(true, &config, BY_FRAME);

        add_row("%s, %u cycle%s", panel, frames / 8, frames == 8 ? "" : "s")->by_tier[PF_ISA_AUTO] =
            (struct ratio){.timed = add_workload(decode_workload(&config, frames), "decode/%s/%u",
                                                 panel, frames),
                           .against = packing.of[PF_ISA_PORTABLE],
                           .or_if_faster = packing.of[PF_ISA_SCALAR],
                           .scale = 1.0 / frames};
    }
}

int main(int argc, char **argv) {
    shim_init(&argc, argv);
    bool tables = false;
    const char *chart = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--tables") == 0) {
            tables = true;
        } else if (strncmp(argv[i], "--chart=", 8) == 0) {
            chart = argv[i] + 8;
        } else {
            usage_failure("unknown option '%s'; there are --tables, --chart=FILE.svg and Google "
                          "Benchmark's own",
                          argv[i]);
            return EXIT_BAD_USAGE;
        }
    }
    const pf_config full_hd = screen_config(1920, 1080);
    begin_table("Dither alone, over a memcpy of the frame");
    add_variants(false, &full_hd, "packframe dither");
    add_sizes(false);
    add_peers();
    add_lvds();
    add_edp();
    add_deep();
    add_words();
    add_panels();
    add_overheads();
    add_decoding();
    shim_run(record_time, !tables);
    if (tables) {
        print_tables();
    }
    return (chart != NULL && !write_chart(chart)) || any_workload_failed();
}
