#include "commands/pack_pattern.h"

#include "io/output_name.h"
#include "io/staging.h"
#include "options/dither_options.h"
#include "options/fit_options.h"
#include "options/footage_options.h"
#include "options/link_options.h"
#include "options/preview_options.h"
#include "options/screen_options.h"
#include "options/source_options.h"
#include "options/stream_options.h"
#include "options/timing_options.h"
#include "options/training_options.h"
#include "setup/edp_board.h"
#include "setup/edp_link.h"
#include "stream/packing.h"

#include <inttypes.h>

/* A packer needs a timing, though a pattern does not depend on it. This one fits every link. */
static const pf_timing stand_in_timing = {
    .pixel_clock_khz = 10000, .hactive = 4, .hsync = 96, .vactive = 1, .vfront = 1, .vsync = 1};

/* The first option given that is about video, or NULL. */
static const char *first_video_option(const struct arguments *arguments) {
    static const struct option_group *const groups[] = {
        &footage_options, &source_options,   &fit_options, &dither_options,
        &preview_options, &training_options, NULL};
    for (size_t i = 0; groups[i] != NULL; i++) {
        const char *name = first_option_given(arguments, groups[i]);
        if (name != NULL) {
            return name;
        }
    }

    static const char *const names[] = {"frames", "first-frame", "lines", NULL};
    const char *const *name = names;
    while (*name != NULL && !option_given(arguments, *name)) {
        name++;
    }
    return *name;
}

static bool refuse_video(const struct arguments *arguments) {
    if (arguments->operand_count > 0) {
        return usage_failure("--test-pattern sends no picture, so leave out '%s'",
                             arguments->operands[0]);
    }

    const char *option = first_video_option(arguments);
    if (option != NULL) {
        return usage_failure("--test-pattern sends no video, so leave out --%s", option);
    }
    return true;
}

static bool take_screens_link(const struct arguments *arguments, struct pfs_header *header) {
    struct setup setup;
    if (!read_setup(arguments, &setup) || !fit_setup(&setup)) {
        return false;
    }

    header->config = setup.config;
    snprintf(header->name, sizeof header->name, "%s", setup.screen.name);
    return true;
}

static bool take_bare_link(const struct arguments *arguments, struct pfs_header *header) {
    const char *stray = first_option_given(arguments, &timing_options);
    if (stray != NULL) {
        return usage_failure("--%s needs a panel or a timing", stray);
    }
    struct link_request request;
    if (!read_link_request(arguments, &request)) {
        return false;
    }

    pf_config *config = &header->config;
    (void)pf_config_init(config);
    config->timing = stand_in_timing;
    config->link = request.has_link ? request.link : PF_LINK_EDP;
    if (!apply_link_request(&request, config)) {
        return false;
    }
    set_word_form(config, request.words);

    if (config->edp_lanes == 0) {
        config->edp_lanes = 1;
        warning("the eDP lanes are not stated, so 1 is assumed; choose with --lanes");
    }
    if (config->edp_rate_mbps == 0) {
        config->edp_rate_mbps = PF_EDP_HBR;
        warning("the eDP rate is not stated, so HBR is assumed; choose with --link-rate");
    }
    snprintf(header->name, sizeof header->name, "test pattern");
    return check_edp_board(config);
}

static bool plan(const struct arguments *arguments, struct pfs_header *header,
                 struct stream_choice *stream) {
    if (!refuse_video(arguments)) {
        return false;
    }

    const bool has_link = screen_is_named(arguments) ? take_screens_link(arguments, header)
                                                     : take_bare_link(arguments, header);
    if (!has_link || !read_header_options(arguments, header)) {
        return false;
    }
    if (!read_stream_options(arguments, &header->config, stream)) {
        return false;
    }
    keep_waveform_to_wires(stream, &header->config);

    const pf_status status = pf_config_check(&header->config);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    if (stream->format_is_named) {
        return true;
    }
    return check_name_suits_data(stream->path, stream_format_name(stream->format));
}

static void summarise(const struct pfs_header *header, const struct writer *writer) {
    const pf_config *config = &header->config;
    notice("link     eDP, %s, stage %s", describe_edp_lanes(config).text,
           pf_edp_stage_name(config->edp_stage));

    const struct option_list options = list_board_options(config);
    if (options.text[0] != '\0') {
        notice("options  %s", options.text);
    }

    const struct test_pattern test = pfs_test_pattern(header);
    notice("pattern  %s", describe_test_pattern(&test).text);
    notice("wrote    %s: %u symbol time%s, %" PRIu64 " bytes of %s", writer->output.name,
           header->test_symbols, plural_s(header->test_symbols), writer->output.size,
           stream_format_name(writer->format));
}

bool run_pack_pattern(const struct arguments *arguments) {
    struct pfs_header header = {0};
    struct stream_choice stream;
    if (!plan(arguments, &header, &stream)) {
        return false;
    }

    struct writer writer;
    if (!writer_open(&writer, stream.path, stream.format, &header, &stream.waveform)) {
        return false;
    }
    const bool packed = pack_pattern_alone(&header, &writer);
    if (!writer_close(&writer, packed) || !staging_commit()) {
        return false;
    }

    if (!writer.output.reader_left) {
        summarise(&header, &writer);
    }
    return true;
}
