#include "stream/vcd_file.h"

#include <packframe/base.h>

#include <inttypes.h>

#define PICOSECONDS_PER_MILLISECOND UINT64_C(1000000000)
#define NEVER UINT64_MAX

/* Rounding moves an edge by up to half a unit, so that a tick keeps two whole units or more. */
#define MIN_UNITS_PER_TICK 3

/* Those that VCD allows, each ten times the one before. */
static const char *const timescale_names[] = {"1 ps",   "10 ps", "100 ps", "1 ns", "10 ns",
                                              "100 ns", "1 us",  "10 us",  NULL};

static char identifier_of(size_t signal) {
    return (char)('A' + signal);
}

/* Returns the new timescale's name. */
static const char *coarsen_timescale(struct vcd_file *file) {
    const char *const *name = timescale_names;
    for (; name[1] != NULL; name++) {
        const uint64_t coarser = file->units_per_millisecond / 10;
        if (coarser * file->tick.numerator / file->tick.denominator < MIN_UNITS_PER_TICK) {
            break;
        }
        file->units_per_millisecond = coarser;
    }
    return *name;
}

void vcd_file_begin(struct vcd_file *file, struct output *output, struct vcd_tick tick,
                    enum vcd_timescale timescale) {
    *file = (struct vcd_file){.output = output,
                              .tick = tick,
                              .units_per_millisecond = PICOSECONDS_PER_MILLISECOND,
                              .stamped = NEVER};
    const char *unit = timescale == VCD_COARSE ? coarsen_timescale(file) : timescale_names[0];

    output_printf(output, "$version packframe %s $end\n", pf_version());
    output_printf(output, "$timescale %s $end\n$scope module packframe $end\n", unit);
}

void vcd_file_declare(struct vcd_file *file, unsigned width, const char *name) {
    const size_t signal = file->signal_count++;
    file->signals[signal].width = width;

    output_printf(file->output, "$var wire %u %c %s", width, identifier_of(signal), name);
    if (width > 1) {
        output_printf(file->output, " [%u:0]", width - 1);
    }
    output_printf(file->output, " $end\n");
}

void vcd_file_end_declarations(struct vcd_file *file) {
    output_printf(file->output, "$upscope $end\n$enddefinitions $end\n");
}

/* Rounded. The whole milliseconds are taken out first, so that nothing overflows. */
static uint64_t now_in_units(const struct vcd_file *file) {
    const struct vcd_tick tick = file->tick;
    const uint64_t milliseconds = file->now * tick.numerator / tick.denominator;
    const uint64_t remainder = file->now * tick.numerator % tick.denominator;
    return milliseconds * file->units_per_millisecond +
           (remainder * file->units_per_millisecond + tick.denominator / 2) / tick.denominator;
}

void vcd_file_stamp(struct vcd_file *file) {
    if (file->stamped != file->now) {
        output_printf(file->output, "#%" PRIu64 "\n", now_in_units(file));
        file->stamped = file->now;
    }
}

/* "1A" for a wire, "b0101 A" for a bus. */
static void write_change(struct vcd_file *file, size_t index) {
    const struct vcd_signal *signal = &file->signals[index];
    const bool is_bus = signal->width > 1;
    char text[8 * sizeof signal->value + sizeof "b A\n"];
    size_t length = 0;

    if (is_bus) {
        text[length++] = 'b';
    }
    for (unsigned bit = signal->width; bit-- > 0;) {
        text[length++] = (char)('0' + (signal->value >> bit & 1));
    }
    if (is_bus) {
        text[length++] = ' ';
    }
    text[length++] = identifier_of(index);
    text[length++] = '\n';
    output_write(file->output, text, length);
}

void vcd_file_set(struct vcd_file *file, size_t signal, uint32_t value) {
    struct vcd_signal *state = &file->signals[signal];
    if (state->has_value && state->value == value) {
        return;
    }
    state->value = value;
    state->has_value = true;

    vcd_file_stamp(file);
    write_change(file, signal);
}
