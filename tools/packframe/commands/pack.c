#include "commands/commands.h"
#include "dither/choice.h"
#include "io/input.h"
#include "io/text.h"
#include "picture/patterns.h"
#include "picture/preview.h"
#include "setup/setup.h"
#include "stream/packing.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#define TRAINING_SYMBOLS 1000U /* of each pattern */

struct job {
    struct setup setup;
    struct dither_choice dither;
    struct pfs_header header;
    struct footage footage;
    uint64_t frames;
    char path[PATH_MAX];
    enum stream_format format;
    struct line_range lines;
};

static bool choose_isa(const struct arguments *arguments, pf_config *config) {
    config->isa = option_choice(arguments, "isa", PF_ISA_AUTO);
    config->isa = config->isa == PF_ISA_AUTO ? pf_isa_best() : config->isa;
    return pf_isa_available(config->isa) ||
           failure("--isa %s: this CPU or build lacks it; the best here is %s",
                   pf_isa_name(config->isa), pf_isa_name(pf_isa_best()));
}

static bool choose_dither(const struct arguments *arguments, struct job *job) {
    const char *pattern = option_text(arguments, "pattern");
    pf_config *config = &job->header.config;
    const bool exact = pattern != NULL && pattern_needs_exact_bits(pattern);
    if (!read_dither_choice(arguments, exact ? PF_DITHER_TRUNCATE : PF_DITHER_FINE, &job->dither)) {
        return false;
    }
    config->dither = job->dither.mode;
    config->dither_table = job->dither.custom.thresholds != NULL ? &job->dither.custom : NULL;
    if (pf_config_link_bits(config) == 8 &&
        first_option_given(arguments, &dither_options) != NULL) {
        warning("a 24-bit link is not dithered, so --%s has no effect",
                first_option_given(arguments, &dither_options));
    }
    return option_number(arguments, "first-frame", 0, UINT32_MAX, &config->first_frame);
}

static bool choose_preamble(const struct arguments *arguments, struct pfs_header *header) {
    if (!option_given(arguments, "training")) {
        return true;
    }
    header->preamble_symbols[PF_EDP_TPS1] = header->preamble_symbols[PF_EDP_TPS2] =
        TRAINING_SYMBOLS;
    header->preamble_symbols[PF_EDP_IDLE] = PF_EDP_IDLE_PERIODS_BEFORE_VIDEO * PF_EDP_IDLE_PERIOD;
    return header->config.link == PF_LINK_EDP || usage_failure("--training is for eDP");
}

static bool choose_output(const struct arguments *arguments, struct job *job) {
    const char *named = option_text(arguments, "output");
    const char *pattern = option_text(arguments, "pattern");
    const enum stream_format implied =
        named != NULL ? stream_format_of_path(named) : FORMAT_UNKNOWN;
    job->format = (enum stream_format)option_choice(
        arguments, "format", implied != FORMAT_UNKNOWN ? implied : FORMAT_PFS);
    const char *input = pattern != NULL ? pattern : arguments->operands[0];
    const int stem = pattern != NULL ? (int)strcspn(pattern, ":") : path_stem_length(input);
    const bool fits = name_output(job->path, sizeof job->path, named, input, stem,
                                  stream_format_name(job->format));
    if (option_given(arguments, "preview-as") && !option_given(arguments, "preview")) {
        return usage_failure("--preview-as goes with --preview");
    }
    if (option_given(arguments, "preview") &&
        strcmp(option_text(arguments, "preview"), job->path) == 0) {
        return usage_failure("the preview and the stream cannot both go to %s", job->path);
    }
    return fits || failure("the output's name is too long");
}

static bool parse_line_range(const char *text, struct line_range *lines) {
    const char *rest = text;
    bool read = take_decimal(&rest, 9, &lines->first);
    lines->last = lines->first;
    if (read && *rest == '-') {
        rest++;
        read = take_decimal(&rest, 9, &lines->last);
    }
    return (read && *rest == '\0' && lines->first <= lines->last) ||
           usage_failure("--lines: '%s' is not FIRST-LAST, such as 22-24", text);
}

static bool choose_length(const struct arguments *arguments, struct job *job) {
    const pf_config *config = &job->header.config;
    const pf_dither_table *table = pf_config_dither_table(config);
    const char *lines = option_text(arguments, "lines");
    uint32_t frames = 0;
    if (!option_number(arguments, "frames", 1, UINT32_MAX, &frames)) {
        return false;
    }
    job->frames = frames != 0
                      ? frames
                      : footage_natural_length(&job->footage, table != NULL ? table->cycle : 1);
    if (job->format != FORMAT_VCD) {
        return lines == NULL || usage_failure("--lines is for --format vcd");
    }
    if (config->link == PF_LINK_EDP && config->edp_stage != PF_EDP_STAGE_10B) {
        return usage_failure("a waveform shows the wire, so --format vcd needs --stage 10b");
    }
    const uint32_t top = config->timing.vsync + config->timing.vback;
    job->lines = (struct line_range){top - 1, top + 1};
    if (lines != NULL && !parse_line_range(lines, &job->lines)) {
        return false;
    }
    const uint32_t vtotal = pf_timing_vtotal(&config->timing);
    job->frames = frames != 0 ? frames : job->lines.last / vtotal + 1;
    return job->lines.first / vtotal < job->frames ||
           usage_failure("--lines starts after the %" PRIu64 " lines of --frames %u",
                         job->frames * vtotal, frames);
}

static bool plan(const struct arguments *arguments, struct job *job) {
    if (!timing_source_given(arguments) && arguments->operand_count == 1 &&
        strpbrk(arguments->operands[0], "./-") == NULL) {
        return usage_failure(
            "'%s' is no command, and a picture needs --panel; see packframe --help",
            arguments->operands[0]);
    }
    if (!read_setup(arguments, &job->setup) || !fit_setup(&job->setup)) {
        return false;
    }
    job->header.config = job->setup.config;
    snprintf(job->header.name, sizeof job->header.name, "%s", job->setup.source.name);
    return choose_isa(arguments, &job->header.config) && choose_dither(arguments, job) &&
           choose_preamble(arguments, &job->header) &&
           footage_open(&job->footage, arguments, &job->header.config) &&
           choose_output(arguments, job) && choose_length(arguments, job);
}

static void summarise(const struct job *job, const struct writer *writer) {
    const pf_config *config = &job->header.config;
    const pf_timing *timing = &config->timing;
    const bool edp = config->link == PF_LINK_EDP;
    notice("panel    %s, %ux%u at %.2f Hz", job->header.name, timing->hactive, timing->vactive,
           refresh_rate(timing));
    notice("link     %s%s%s", describe_link(config).text, edp ? ", stage " : "",
           edp ? pf_edp_stage_name(config->edp_stage) : "");
    notice("clock    %.3f MHz", timing->pixel_clock_khz / 1000.0);
    notice("dither   %s", pf_config_dither_table(config) != NULL ? job->dither.name : "none");
    notice("kernels  %s", pf_isa_name(config->isa));
    if (job->format == FORMAT_VCD) {
        notice("wrote    %s: lines %u to %u, %" PRIu64 " bytes of vcd", writer->output.name,
               job->lines.first, job->lines.last, writer->output.size);
    } else {
        notice("wrote    %s: %" PRIu64 " frame%s, %" PRIu64 " bytes of %s", writer->output.name,
               writer->totals.frames, writer->totals.frames == 1 ? "" : "s", writer->output.size,
               stream_format_name(job->format));
    }
}

/* A pipe has had its whole frames already, so it gets a proper end; a file is left as it was. */
static bool end_after_short_frame(const struct job *job, struct writer *writer) {
    const bool in_place = output_is_in_place(&writer->output);
    const uint64_t frames = writer->totals.frames;
    writer_close(writer, in_place);
    const struct picture *picture = &job->footage.picture;
    failure("%s ends %zu bytes into a %ux%u frame of %zu bytes, after %" PRIu64
            " whole frame%s; check --size and --input",
            input_name(job->footage.paths[0]), job->footage.cut_bytes, picture->width,
            picture->height, picture_stride(picture) * picture->height, frames,
            frames == 1 ? "" : "s");
    return in_place ? failure("frames written to %s: %" PRIu64, writer->output.name, frames)
                    : failure("%s is left as it was; --frames %" PRIu64 " keeps the whole frames",
                              writer->output.name, frames);
}

static bool write_stream(struct job *job) {
    struct writer writer;
    if (!writer_open(&writer, job->path, job->format, &job->header, job->lines)) {
        return false;
    }
    const bool packed = pack_stream(&job->header, &job->footage, job->frames, &writer);
    if (job->footage.cut_bytes != 0) {
        return end_after_short_frame(job, &writer);
    }
    if (!writer_close(&writer, packed)) {
        return false;
    }
    if (!writer.output.reader_left) {
        summarise(job, &writer);
    }
    return true;
}

static bool write_outputs(const struct arguments *arguments, struct job *job) {
    const char *path = option_text(arguments, "preview");
    struct output preview;
    if (path == NULL) {
        return write_stream(job);
    }
    return output_open(&preview, path, OUTPUT_BINARY) &&
           output_close(&preview, write_preview(&preview, arguments, &job->footage.screen,
                                                &job->header.config) &&
                                      !preview.failed && write_stream(job));
}

static bool run(const struct arguments *arguments) {
    struct job job = {0};
    const bool ok = plan(arguments, &job) && write_outputs(arguments, &job);
    footage_close(&job.footage);
    dither_choice_free(&job.dither);
    return ok;
}

static const char *isa_name(unsigned index) {
    return pf_isa_name(index);
}

static const struct option_spec output_specs[] = {
    {"output", "OUT",
     "the file to write, or - for standard output; by default IN with the format's extension", NULL,
     'o'},
    {"format", "FORMAT", "by OUT's extension, else pfs", stream_format_name, 0},
    {"frames", "N", "frames to write; by default one dither cycle of a still, or all of a video",
     NULL, 0},
    {"first-frame", "N", "the dither's frame number at the start; 0 by default", NULL, 0},
    {"training", NULL, "eDP: send TPS1, TPS2 and the idle pattern ahead of the video", NULL, 0},
    {"lines", "FIRST-LAST",
     "vcd: raster lines to show, from 0 at vertical sync; by default three at the top of the "
     "picture",
     NULL, 0},
    {"isa", "TIER", "the kernels to use; all give the same bits", isa_name, 0},
    {0},
};

static const struct option_group output_options = {"Output", output_specs};
static const struct option_group *const groups[] = {
    &timing_options, &output_options, &footage_options, &fit_options,     &dither_options,
    &link_options,   &lvds_options,   &edp_options,     &preview_options, NULL};

const struct command pack_command = {
    .name = "pack",
    .operands = "IN... --panel NAME [-o OUT]",
    .summary = "turn pictures into the LVDS or eDP stream of a panel",
    .examples = "packframe in.png --panel b140rtn01\n"
                "packframe in.png --panel b116xw03 --frames 1 -o vectors.hex\n"
                "packframe in.png --edid edid.txt --link edp --training -o out.raw\n"
                "packframe --pattern bars --panel g156han02 -o wave.vcd\n"
                "ffmpeg -i clip.mp4 -f rawvideo -pix_fmt rgb24 - |\n"
                "    packframe - --input rgb24 --size 1280x720 --panel b140rtn01 -o clip.pfs\n",
    .max_operands = SIZE_MAX,
    .groups = groups,
    .run = run,
};
