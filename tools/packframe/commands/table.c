#include "commands/commands.h"
#include "dither/choice.h"
#include "io/input.h"
#include "io/output.h"

#include <strings.h>

enum form {
    FORM_TEXT,
    FORM_C,
    FORM_HEX
};

static const char *form_name(unsigned index) {
    static const char *const names[] = {"text", "c", "hex", NULL};
    return names[index];
}

static const char *formula(const pf_dither_table *table) {
    return table->fraction_bits == 2   ? "min(63, (v + t) >> 2)"
           : table->fraction_bits == 3 ? "(round(504 * v / 255) + t) >> 3"
                                       : "(253 * v + 4 * t) >> 10";
}

static void write_heading(struct output *output, const struct dither_choice *choice,
                          const char *comment) {
    const pf_dither_table *t = choice->table;
    output_printf(output,
                  "%s packframe dither table: %s, %u fraction bits\n"
                  "%s t = thresholds[((frame %% %u * %u + channel %% %u) * %u + y %% %u) * %u + x "
                  "%% %u]; channel is 0, 1, 2 for R, G, B\n"
                  "%s code = %s\n",
                  comment, choice->name, t->fraction_bits, comment, t->cycle, t->channels,
                  t->channels, t->height, t->height, t->width, t->width, comment, formula(t));
}

static void write_rows(struct output *output, const pf_dither_table *table, enum form form) {
    const size_t tile = (size_t)table->width * table->height;
    for (size_t i = 0; i < threshold_count(table); i++) {
        const char *indent = form == FORM_C ? "    " : "";
        const char *space = i % table->width == 0 ? indent : " ";
        if (i % tile == 0) {
            output_printf(output, "%s%s frame %zu%s\n", indent, form == FORM_TEXT ? "#" : "//",
                          i / tile / table->channels,
                          table->channels == 1
                              ? ""
                              : (const char *[]){", red", ", green", ", blue"}[i / tile % 3]);
        }
        const int digits = table->fraction_bits != 8 ? 1 : form == FORM_HEX ? 2 : 3;
        output_printf(output,
                      form == FORM_HEX ? "%s%0*X"
                      : form == FORM_C ? "%s%*u,"
                                       : "%s%*u",
                      space, digits, table->thresholds[i]);
        output_write(output, "\n", (i + 1) % table->width == 0);
    }
}

static void write_table(struct output *output, const struct dither_choice *choice, enum form form) {
    const pf_dither_table *t = choice->table;
    const char *name = choice->name;
    write_heading(output, choice, form == FORM_TEXT ? "#" : "//");
    if (form == FORM_TEXT) {
        output_printf(output, "width %u\nheight %u\ncycle %u\nchannels %u\nfraction-bits %u\n",
                      t->width, t->height, t->cycle, t->channels, t->fraction_bits);
    } else if (form == FORM_C) {
        output_printf(
            output,
            "#ifndef PACKFRAME_TABLE_%s\n#define PACKFRAME_TABLE_%s\n\n#include <stdint.h>\n\n"
            "enum {\n    %s_width = %u,\n    %s_height = %u,\n    %s_cycle = %u,\n    %s_channels "
            "= %u,\n    %s_fraction_bits = %u\n};\n\n"
            "static const uint8_t %s_thresholds[%zu] = {\n",
            name, name, name, t->width, name, t->height, name, t->cycle, name, t->channels, name,
            t->fraction_bits, name, threshold_count(t));
    }
    write_rows(output, t, form);
    if (form == FORM_C) {
        output_printf(output, "};\n\n#endif\n");
    }
}

static bool run(const struct arguments *arguments) {
    const char *path = option_given(arguments, "output") ? option_text(arguments, "output") : "-";
    const char *extension = path_extension(path);
    const enum form implied =
        strcasecmp(extension, "h") == 0 || strcasecmp(extension, "c") == 0       ? FORM_C
        : strcasecmp(extension, "hex") == 0 || strcasecmp(extension, "mem") == 0 ? FORM_HEX
                                                                                 : FORM_TEXT;
    struct dither_choice choice;
    struct output output;
    bool ok = read_dither_choice(arguments, PF_DITHER_FINE, &choice) &&
              output_open(&output, path, OUTPUT_TEXT);
    if (ok) {
        write_table(&output, &choice, (enum form)option_choice(arguments, "format", implied));
        ok = output_close(&output, true);
    }
    dither_choice_free(&choice);
    return ok;
}

static const struct option_spec output_specs[] = {
    {"output", "OUT", "the file to write; standard output by default", NULL, 'o'},
    {"format", "FORMAT", "by OUT's extension, else text; c is a header, hex is for $readmemh",
     form_name, 0},
    {0},
};

static const struct option_group output_options = {"Output", output_specs};
static const struct option_group *const groups[] = {&dither_options, &output_options, NULL};

const struct command table_command = {
    .name = "table",
    .operands = "[--dither MODE | --dither-table FILE] [-o OUT]",
    .summary = "export a dither's thresholds for RTL or firmware",
    .examples = "packframe table --dither fine -o fine.hex\npackframe table --dither frc -o frc.h\n"
                "packframe table --dither hifrc > editable.txt\n",
    .groups = groups,
    .run = run,
};
