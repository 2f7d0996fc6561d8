#include "description/notations/mode_list.h"

#include <math.h>
#include <string.h>

#define PICOSECONDS_PER_MILLISECOND 1000000000U

/* Generous bounds on what panels run at. */
#define LEAST_REFRESH_HZ 10
#define MOST_REFRESH_HZ 1000
#define LEAST_CLOCK_KHZ 1000

/* A stated rate is often a nominal one, such as 60 for 59.2. */
#define REFRESH_TOLERANCE 0.05

bool is_refused(const struct described_mode *mode) {
    return mode->refusal.text[0] != '\0';
}

void refuse_mode(struct described_mode *mode, const char *format, ...) {
    if (is_refused(mode)) {
        return;
    }

    va_list values;
    va_start(values, format);
    mode->refusal = phrase_of_list(format, values);
    va_end(values);
}

void label_mode(struct described_mode *mode, struct slice label) {
    if (label.length > 0) {
        snprintf(mode->label, sizeof mode->label, "%.*s", SHOW_SLICE(label));
    }
}

static unsigned line_number(struct mode_list *list, const char *where) {
    if (list->counted_to == NULL || where < list->counted_to) {
        list->counted_to = list->text;
        list->lines_before = 0;
    }

    for (; list->counted_to < where; list->counted_to++) {
        if (*list->counted_to == '\n') {
            list->lines_before++;
        }
    }
    return list->lines_before + 1;
}

static bool same_mode(const struct described_mode *a, const struct described_mode *b) {
    return memcmp(&a->timing, &b->timing, sizeof a->timing) == 0 && a->flags == b->flags &&
           is_refused(a) == is_refused(b) && a->link.edp == b->link.edp &&
           a->link.lvds == b->link.lvds;
}

/* The count of modes, if `mode` is to be a new one. */
static uint32_t place_for(const struct mode_list *list, const struct described_mode *mode) {
    for (uint32_t i = 0; list->merge_repeats && i < list->screen->mode_count; i++) {
        if (same_mode(&list->screen->modes[i], mode)) {
            return i;
        }
    }
    return list->screen->mode_count;
}

bool list_mode(struct mode_list *list, const struct described_mode *mode, enum mode_rank rank,
               const char *where) {
    const uint32_t place = place_for(list, mode);
    if (place == list->screen->mode_count) {
        struct described_mode *added = add_mode(list->screen, &mode->timing);
        if (added == NULL) {
            return false;
        }

        *added = *mode;
        if (is_refused(mode)) {
            added->refusal = phrase_of("line %u: %s", line_number(list, where), mode->refusal.text);
        }
    }

    if (rank > list->best_rank) {
        list->best_rank = rank;
        list->best = place;
    }
    return true;
}

void finish_list(struct mode_list *list) {
    struct described_mode *modes = list->screen->modes;
    const struct described_mode best = modes[list->best];
    memmove(modes + 1, modes, list->best * sizeof *modes);
    modes[0] = best;
    list->best = 0;
}

static bool check_rising(struct described_mode *mode, const uint32_t *marks, const char *axis) {
    if (marks[0] <= marks[1] && marks[1] <= marks[2] && marks[2] <= marks[3]) {
        return true;
    }

    refuse_mode(mode,
                "impossible timing: the %s figures %u %u %u %u must rise, as active, sync start, "
                "sync end and total",
                axis, marks[0], marks[1], marks[2], marks[3]);
    return false;
}

void set_marks(struct described_mode *mode, const uint32_t marks[MARKS]) {
    const uint32_t *across = marks;
    const uint32_t *down = marks + AXIS_MARKS;
    if (!check_rising(mode, across, "horizontal") || !check_rising(mode, down, "vertical")) {
        return;
    }

    pf_timing *timing = &mode->timing;
    timing->hactive = across[0];
    timing->hfront = across[1] - across[0];
    timing->hsync = across[2] - across[1];
    timing->hback = across[3] - across[2];

    timing->vactive = down[0];
    timing->vfront = down[1] - down[0];
    timing->vsync = down[2] - down[1];
    timing->vback = down[3] - down[2];
}

void set_clock_from_hertz(struct described_mode *mode, uint32_t hertz) {
    mode->timing.pixel_clock_khz = (uint32_t)(((uint64_t)hertz + 500) / 1000);
}

void set_clock_from_period(struct described_mode *mode, uint32_t picoseconds) {
    if (picoseconds == 0) {
        mode->timing.pixel_clock_khz = 0;
        return;
    }
    mode->timing.pixel_clock_khz = (PICOSECONDS_PER_MILLISECOND + picoseconds / 2) / picoseconds;
}

static bool has_refresh_rate(const pf_timing *timing) {
    return timing->pixel_clock_khz != 0 && pf_timing_htotal(timing) != 0 &&
           pf_timing_vtotal(timing) != 0;
}

void check_refresh(struct described_mode *mode, double stated_hertz) {
    if (!has_refresh_rate(&mode->timing)) {
        return;
    }

    const double hertz = refresh_rate(&mode->timing);
    if (stated_hertz != 0 && fabs(hertz - stated_hertz) > REFRESH_TOLERANCE * stated_hertz) {
        add_warning(mode,
                    "it states %g Hz, but its clock and totals give %.2f Hz; the clock is used",
                    stated_hertz, hertz);
    }
    if (stated_hertz == 0 && (hertz < LEAST_REFRESH_HZ || hertz > MOST_REFRESH_HZ)) {
        add_warning(mode, "its clock and totals give %.2f Hz; check the clock's unit", hertz);
    }
}

bool clock_is_1000_times_too_fast(const pf_timing *timing) {
    if (!has_refresh_rate(timing) || timing->pixel_clock_khz / 1000 < LEAST_CLOCK_KHZ) {
        return false;
    }

    const double hertz = refresh_rate(timing) / 1000;
    return hertz >= LEAST_REFRESH_HZ && hertz <= MOST_REFRESH_HZ;
}
