#include "cli/dispatch.h"
#include "commands/commands.h"
#include "commands/pack_pattern.h"
#include "io/input.h"
#include "io/output_name.h"
#include "io/staging.h"
#include "options/dither_options.h"
#include "options/fit_options.h"
#include "options/footage_options.h"
#include "options/preview_options.h"
#include "options/screen_options.h"
#include "options/source_options.h"
#include "options/stream_options.h"
#include "options/training_options.h"
#include "picture/patterns.h"
#include "stream/link_stream.h"
#include "stream/packing.h"

#include <inttypes.h>
#include <string.h>

struct job {
    struct pfs_header header;
    struct dither_choice dither;
    struct footage footage;
    struct stream_choice stream;
    struct preview_choice preview;
};

/* With no screen named, a bare word was more likely meant as a command than as a picture. */
static bool check_pack_was_meant(const struct arguments *arguments) {
    if (screen_is_named(arguments) || arguments->operand_count == 0) {
        return true;
    }

    const char *word = arguments->operands[0];
    if (find_command(all_commands, word) != NULL) {
        return usage_failure("'%s' is taken as a picture here, which needs --panel; for the "
                             "command, put it first",
                             word);
    }
    if (strpbrk(word, "./-") == NULL) {
        return usage_failure(
            "'%s' is no command, and a picture needs --panel; see packframe --help", word);
    }
    return true;
}

static bool choose_screen(const struct arguments *arguments, struct pfs_header *header) {
    struct setup setup;
    if (!read_setup(arguments, &setup) || !fit_setup(&setup)) {
        return false;
    }

    header->config = setup.config;
    snprintf(header->name, sizeof header->name, "%s", setup.screen.name);
    return read_header_options(arguments, header);
}

static bool choose_dither(const struct arguments *arguments, struct job *job) {
    const char *pattern = option_text(arguments, "pattern");
    const bool exact = pattern != NULL && pattern_needs_exact_bits(pattern);
    if (!read_dither_choice(arguments, exact ? PF_DITHER_TRUNCATE : PF_DITHER_FINE, &job->dither)) {
        return false;
    }

    pf_config *config = &job->header.config;
    config->dither = job->dither.mode;
    config->dither_table = job->dither.custom.thresholds != NULL ? &job->dither.custom : NULL;
    return true;
}

/* Only once the footage is open is it known whether the source is deeper than the link. */
static void warn_of_idle_dither(const struct arguments *arguments, const pf_config *config) {
    const char *given = first_option_given(arguments, &dither_options);
    if (given != NULL && pf_config_dither_table(config) == NULL) {
        const uint32_t bits = pf_config_link_bits(config);
        warning("a %u-bit link is not dithered from %u bits per colour, so --%s has no effect",
                3 * bits, bits, given);
    }
}

static bool check_output_names(const struct job *job) {
    const struct stream_choice *stream = &job->stream;
    if (job->preview.path != NULL && outputs_collide(job->preview.path, stream->path)) {
        return usage_failure("the preview and the stream cannot both go to %s", stream->path);
    }
    if (stream->format_is_named) {
        return true;
    }
    return check_name_suits_data(stream->path, stream_format_name(stream->format));
}

static bool plan(const struct arguments *arguments, struct job *job) {
    if (!check_pack_was_meant(arguments)) {
        return false;
    }
    if (!choose_screen(arguments, &job->header)) {
        return false;
    }
    if (!choose_dither(arguments, job)) {
        return false;
    }

    struct footage_choice footage;
    if (!read_footage_options(arguments, &footage)) {
        return false;
    }
    if (!read_stream_options(arguments, &job->header.config, &job->stream)) {
        return false;
    }
    keep_waveform_to_wires(&job->stream, &job->header.config);
    if (!read_preview_options(arguments, &job->preview)) {
        return false;
    }

    /* The names come last, since an output that is also an input has a message of its own. */
    if (!footage_open(&job->footage, &footage, job->stream.frames, &job->header.config)) {
        return false;
    }
    warn_of_idle_dither(arguments, &job->header.config);
    return check_output_names(job);
}

/* Says nothing of the usual 8 bits with no LUT. */
static void summarise_source(const struct job *job) {
    const struct source_choice *source = &job->footage.choice.source;
    const pf_pixel_format format = (pf_pixel_format)job->header.config.pixel_format;

    if (source->has_lut) {
        notice("source   8 bits, through --%s %s", source->lut_option, source->lut_argument);
    } else if (format == PF_RGB565_LE) {
        notice("source   RGB565");
    } else if (pf_pixel_bits(format, 0) != 8) {
        notice("source   %u bits", pf_pixel_bits(format, 0));
    }
}

static void summarise_training(const struct pfs_header *header) {
    uint32_t patterns = 0;
    for (pf_edp_pattern pattern = 0; pattern < PFS_PREAMBLE_PATTERNS; pattern++) {
        patterns |= header->preamble_symbols[pattern] != 0 ? found_flag_of_pattern(pattern) : 0;
    }

    const uint32_t idle_periods = header->preamble_symbols[PF_EDP_IDLE] / PF_EDP_IDLE_PERIOD;
    if (patterns != 0) {
        notice("training %s, then %u idle period%s", list_found_patterns(patterns).text,
               idle_periods, plural_s(idle_periods));
    }
}

static void summarise(const struct job *job, const struct writer *writer) {
    const pf_config *config = &job->header.config;
    const pf_timing *timing = &config->timing;
    notice("panel    %s, %ux%u at %.2f Hz", job->header.name, timing->hactive, timing->vactive,
           refresh_rate(timing));

    const char *stage = link_stream_of(config)->stage_name(config);
    if (stage != NULL) {
        notice("link     %s, stage %s", describe_link(config).text, stage);
    } else {
        notice("link     %s", describe_link(config).text);
    }

    const struct option_list options = list_board_options(config);
    if (options.text[0] != '\0') {
        notice("options  %s", options.text);
    }
    summarise_training(&job->header);

    notice("clock    %.3f MHz", timing->pixel_clock_khz / 1000.0);
    summarise_source(job);
    notice("dither   %s", pf_config_dither_table(config) != NULL ? job->dither.name : "none");
    notice("kernels  %s", pf_isa_name(config->isa));

    const struct line_range *lines = &job->stream.waveform.lines;
    const uint64_t frames = writer->totals.frames;
    const struct phrase extent = writer->format == FORMAT_VCD
                                     ? phrase_of("lines %u to %u", lines->first, lines->last)
                                     : phrase_of("%" PRIu64 " frame%s", frames, plural_s(frames));
    notice("wrote    %s: %s, %" PRIu64 " bytes of %s", writer->output.name, extent.text,
           writer->output.size, stream_format_name(writer->format));
}

/* A pipe has had its whole frames already, so it gets a proper end; a file is left as it was. */
static bool end_broken_video(const struct footage *footage, struct writer *writer) {
    const bool in_place = output_is_in_place(&writer->output);
    const uint64_t frames = writer->totals.frames;
    writer_close(writer, in_place);

    if (footage->cut_bytes != 0) {
        const struct picture *picture = &footage->picture;
        failure("%s ends %zu bytes into a %ux%u frame of %zu bytes, after %" PRIu64
                " whole frame%s; check --size and --input",
                input_name(footage->choice.paths[0]), footage->cut_bytes, picture->width,
                picture->height, footage_raw_frame_size(footage), frames, plural_s(frames));
    }
    if (in_place) {
        return failure("frames written to %s: %" PRIu64, writer->output.name, frames);
    }
    return failure("%s is left as it was; --frames %" PRIu64 " keeps the whole frames",
                   writer->output.name, frames);
}

/* --frames, or the end of a video, can stop a waveform before the last of its lines. */
static bool trim_lines_to_stream(struct job *job, const struct writer *writer) {
    struct line_range *lines = &job->stream.waveform.lines;
    const uint64_t frames = writer->totals.frames;
    const uint64_t last = frames * pf_timing_vtotal(&job->header.config.timing) - 1;
    if (lines->last <= last || !output_is_open(&writer->output)) {
        return true;
    }

    if (lines->first > last) {
        return failure("--lines starts at %u, but the video ends with line %" PRIu64, lines->first,
                       last);
    }
    warning("the stream ends after %" PRIu64 " frame%s, so the waveform stops at line %" PRIu64
            ", not %u",
            frames, plural_s(frames), last, lines->last);
    lines->last = (uint32_t)last;
    return true;
}

static bool write_stream(struct job *job, struct writer *writer) {
    const struct stream_choice *stream = &job->stream;
    if (!writer_open(writer, stream->path, stream->format, &job->header, &stream->waveform)) {
        return false;
    }

    bool packed = pack_stream(&job->header, &job->footage, stream->frames, writer);
    if (job->footage.broke_off) {
        return end_broken_video(&job->footage, writer);
    }
    if (packed && stream->format == FORMAT_VCD) {
        packed = trim_lines_to_stream(job, writer);
    }
    return writer_close(writer, packed);
}

static bool write_outputs(struct job *job) {
    /* The preview comes first, while the screen still shows the first picture. */
    if (job->preview.path != NULL &&
        !write_preview(&job->preview, &job->footage.screen, &job->header.config)) {
        return false;
    }

    struct writer writer;
    if (!write_stream(job, &writer)) {
        return false;
    }

    /* Not left to main(), so that the summary tells only of files that are in place. */
    if (!staging_commit()) {
        return false;
    }
    if (!writer.output.reader_left) {
        summarise(job, &writer);
    }
    return true;
}

static bool run(const struct arguments *arguments) {
    if (option_given(arguments, "test-pattern")) {
        return run_pack_pattern(arguments);
    }

    struct job job = {0};
    bool done = plan(arguments, &job);
    if (done) {
        done = write_outputs(&job);
    }

    footage_close(&job.footage);
    dither_choice_free(&job.dither);
    return done;
}

static const struct option_group *const groups[] = {&timing_options,       &stream_options,
                                                    &footage_options,      &source_options,
                                                    &fit_options,          &dither_options,
                                                    &link_options,         &lvds_options,
                                                    &edp_options,          &training_options,
                                                    &test_pattern_options, &word_options,
                                                    &preview_options,      NULL};

const struct command pack_command = {
    .name = "pack",
    .operands = "IN... --panel NAME [-o OUT]",
    .summary = "turn pictures into the LVDS or eDP stream of a panel",
    .examples = "packframe in.png --panel b140rtn01\n"
                "packframe in.png --panel b116xw03 --frames 1 -o vectors.hex\n"
                "packframe in.png --edid edid.txt --link edp --training -o out.raw\n"
                "packframe --pattern bars --panel g156han02 -o wave.vcd\n"
                "packframe --test-pattern prbs7 --lanes 4 --link-rate hbr3 -o prbs7.hex\n"
                "ffmpeg -i clip.mp4 -f rawvideo -pix_fmt rgb24 - |\n"
                "    packframe - --input rgb24 --size 1280x720 --panel b140rtn01 -o clip.pfs\n",
    .max_operands = SIZE_MAX,
    .groups = groups,
    .run = run,
};
