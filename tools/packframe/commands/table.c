#include "commands/commands.h"
#include "io/output.h"
#include "io/output_name.h"
#include "io/path.h"
#include "options/dither_options.h"

enum form {
    FORM_TEXT,
    FORM_C,
    FORM_HEX
};

static const struct syntax {
    const char *name;
    const char *comment;
    const char *indent;
    const char *after_value;
} syntaxes[] = {
    [FORM_TEXT] = {"text", "#", "", ""},
    [FORM_C] = {"c", "//", "    ", ","},
    [FORM_HEX] = {"hex", "//", "", ""},
    {0},
};

static const char *form_name(unsigned index) {
    return syntaxes[index].name;
}

static const char *formula(const pf_dither_table *table) {
    switch (table->fraction_bits) {
    case 2:
        return "min(63, (v + t) >> 2)";
    case 3:
        return "(round(504 * v / 255) + t) >> 3";
    default:
        return "(253 * v + 4 * t) >> 10";
    }
}

static void write_heading(struct output *output, const struct dither_choice *choice,
                          const char *comment) {
    const pf_dither_table *table = choice->table;
    output_printf(output, "%s packframe dither table: %s, %u fraction bits\n", comment,
                  choice->name, table->fraction_bits);
    output_printf(output,
                  "%s t = thresholds[((frame %% %u * %u + channel %% %u) * %u + y %% %u) * %u + "
                  "x %% %u]; channel is 0, 1, 2 for R, G, B\n",
                  comment, table->cycle, table->channels, table->channels, table->height,
                  table->height, table->width, table->width);
    output_printf(output, "%s code = %s\n", comment, formula(table));
}

static void write_row(struct output *output, const pf_dither_table *table,
                      const uint8_t *thresholds, enum form form) {
    const struct syntax *syntax = &syntaxes[form];
    const bool whole_bytes = table->fraction_bits == 8; /* else one digit is enough */

    for (uint32_t x = 0; x < table->width; x++) {
        const char *space = x == 0 ? syntax->indent : " ";
        if (form == FORM_HEX) {
            output_printf(output, "%s%0*X", space, whole_bytes ? 2 : 1, thresholds[x]);
        } else {
            output_printf(output, "%s%*u%s", space, whole_bytes ? 3 : 1, thresholds[x],
                          syntax->after_value);
        }
    }
    output_printf(output, "\n");
}

static void write_tiles(struct output *output, const pf_dither_table *table, enum form form) {
    static const char *const channel_names[] = {", red", ", green", ", blue"};
    const struct syntax *syntax = &syntaxes[form];
    const uint8_t *row = table->thresholds;

    for (uint32_t frame = 0; frame < table->cycle; frame++) {
        for (uint32_t channel = 0; channel < table->channels; channel++) {
            output_printf(output, "%s%s frame %u%s\n", syntax->indent, syntax->comment, frame,
                          table->channels == 3 ? channel_names[channel] : "");
            for (uint32_t y = 0; y < table->height; y++, row += table->width) {
                write_row(output, table, row, form);
            }
        }
    }
}

static void write_c_opening(struct output *output, const char *name, const pf_dither_table *table) {
    output_printf(output, "#ifndef PACKFRAME_TABLE_%s\n", name);
    output_printf(output, "#define PACKFRAME_TABLE_%s\n\n", name);
    output_printf(output, "#include <stdint.h>\n\n");

    output_printf(output, "enum {\n");
    output_printf(output, "    %s_width = %u,\n", name, table->width);
    output_printf(output, "    %s_height = %u,\n", name, table->height);
    output_printf(output, "    %s_cycle = %u,\n", name, table->cycle);
    output_printf(output, "    %s_channels = %u,\n", name, table->channels);
    output_printf(output, "    %s_fraction_bits = %u\n", name, table->fraction_bits);
    output_printf(output, "};\n\n");

    output_printf(output, "static const uint8_t %s_thresholds[%zu] = {\n", name,
                  threshold_count(table));
}

static void write_table(struct output *output, const struct dither_choice *choice, enum form form) {
    const pf_dither_table *table = choice->table;
    write_heading(output, choice, syntaxes[form].comment);
    if (form == FORM_TEXT) {
        output_printf(output, "width %u\nheight %u\ncycle %u\nchannels %u\nfraction-bits %u\n",
                      table->width, table->height, table->cycle, table->channels,
                      table->fraction_bits);
    } else if (form == FORM_C) {
        write_c_opening(output, choice->name, table);
    }

    write_tiles(output, table, form);
    if (form == FORM_C) {
        output_printf(output, "};\n\n#endif\n");
    }
}

static enum form form_of_path(const char *path) {
    if (path_has_extension(path, "h") || path_has_extension(path, "c")) {
        return FORM_C;
    }
    if (path_has_extension(path, "hex") || path_has_extension(path, "mem")) {
        return FORM_HEX;
    }
    return FORM_TEXT;
}

static bool export_table(const struct arguments *arguments, const struct dither_choice *choice) {
    const char *path = option_given(arguments, "output") ? option_text(arguments, "output") : "-";
    const enum form form = (enum form)option_choice(arguments, "format", form_of_path(path));
    if (!option_given(arguments, "format") && !check_name_suits_data(path, form_name(form))) {
        return false;
    }

    struct output output;
    if (!output_open(&output, path, OUTPUT_TEXT)) {
        return false;
    }
    write_table(&output, choice, form);
    return output_close(&output, true);
}

static bool run(const struct arguments *arguments) {
    struct dither_choice choice;
    bool done = read_dither_choice(arguments, PF_DITHER_FINE, &choice);
    if (done) {
        done = export_table(arguments, &choice);
    }
    dither_choice_free(&choice);
    return done;
}

static const struct option_spec output_specs[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT",
     .help = "the file to write; standard output by default"},
    {.name = "format",
     .value = "FORMAT",
     .help = "by OUT's extension, else text; c is a header, hex is for $readmemh",
     .choices = form_name},
    {0},
};

static const struct option_group output_options = {"Output", output_specs};
static const struct option_group *const groups[] = {&dither_options, &output_options, NULL};

const struct command table_command = {
    .name = "table",
    .operands = "[--dither MODE | --dither-table FILE] [-o OUT]",
    .summary = "export a dither's thresholds for RTL or firmware",
    .examples = "packframe table --dither fine -o fine.hex\n"
                "packframe table --dither frc -o frc.h\n"
                "packframe table --dither hifrc > editable.txt\n",
    .groups = groups,
    .run = run,
};
