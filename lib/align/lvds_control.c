#include "lvds_control.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define COLOUR_SLOTS ((1U << PF_LVDS_SIGNAL_SHIFT) - 1)
#define SYNCS (PF_LVDS_HS | PF_LVDS_VS)
#define EDGES_OF_PULSE 2U

/* Fewer lines than this can be a stray error's doing, or frames that pass for lines. */
#define SEVERAL_LINES 3U

#define MANY_COLOURS 12U /* of the 16 values of the colour slots */

static uint32_t one_more(uint32_t count) {
    return count + (count < UINT32_MAX);
}

static bool is_regular(const struct pf_control_line *line) {
    const bool vs_as_fast_as_hs =
        line->vs_edges >= EDGES_OF_PULSE && line->vs_edges >= line->hs_edges;
    return line->has_risen && !line->flawed && !vs_as_fast_as_hs;
}

/* A pulse that fills the blanking is a copy of DE, and one as wide as DE is DE itself. */
static bool has_hs_pulse(const struct pf_control_reading *reading) {
    const struct pf_control_line *line = &reading->line;
    return line->hs_edges >= EDGES_OF_PULSE && line->hs_pulse < line->blanking &&
           line->hs_pulse < reading->longest_active;
}

/* Or part of one, at the stream's start. */
static bool has_vs_pulse(const struct pf_control_line *line) {
    return line->hs_edges >= 2 * EDGES_OF_PULSE && line->vs_edges > 0 &&
           line->vs_edges <= EDGES_OF_PULSE;
}

static uint32_t count_colours(const struct pf_control_line *line) {
    uint32_t count = 0;
    for (uint32_t value = 0; value <= COLOUR_SLOTS; value++) {
        count += (uint32_t)line->colour_values >> value & 1;
    }
    return count;
}

static void count_line(struct pf_control_reading *reading, bool has_usual_width) {
    const struct pf_control_line *line = &reading->line;
    struct pf_line_counts *lines = &reading->lines;
    lines->all++;
    if (!has_usual_width || !is_regular(line)) {
        return;
    }

    const bool synced = has_hs_pulse(reading);
    const bool bare = !line->dirty && line->syncs_high == 0;
    lines->clean += !line->dirty;
    lines->synced += synced;
    lines->wide_pulses += synced && line->hs_pulse > 1;
    lines->plain += synced && line->hs_edges == EDGES_OF_PULSE && line->vs_edges == 0;
    lines->framed += synced && has_vs_pulse(line);
    lines->bare += bare;
    lines->varied += bare && count_colours(line) >= MANY_COLOURS;

    if (reading->first_rise == 0) {
        reading->first_rise = line->rise_time;
    }
    reading->last_rise = line->rise_time;
}

/* Boyer and Moore's majority vote. Returns whether this run has the usual width. */
static bool vote_on_width(struct pf_control_reading *reading) {
    if (reading->width_votes == 0) {
        reading->width = reading->de_run;
    }
    if (reading->de_run != reading->width) {
        reading->width_votes--;
        return false;
    }
    reading->width_votes = one_more(reading->width_votes);
    return true;
}

static void follow_de(struct pf_control_reading *reading, bool active, uint64_t time) {
    struct pf_control_line *line = &reading->line;
    if (active) {
        line->has_risen = true;
        line->rise_time = time;
        line->blanking = reading->de_run;
    } else if (line->has_risen) {
        count_line(reading, vote_on_width(reading));
        *line = (struct pf_control_line){0};
    }
    reading->de_run = 0;
}

static void follow_edges(struct pf_control_reading *reading, uint32_t signals, uint64_t time) {
    struct pf_control_line *line = &reading->line;
    const uint32_t edges = signals ^ reading->signals;
    const bool active = (signals & PF_LVDS_DE) != 0;

    /* With no back porch, HS ends as DE starts. */
    uint32_t forbidden = SYNCS;
    if ((edges & PF_LVDS_DE) != 0) {
        follow_de(reading, active, time);
        forbidden = PF_LVDS_VS;
    }
    if (active && (edges & forbidden) != 0) {
        line->flawed = true;
        reading->oddities++;
    }

    if ((edges & PF_LVDS_HS) != 0) {
        line->hs_edges = one_more(line->hs_edges);
        line->hs_pulse = reading->hs_run;
        reading->hs_run = 0;
    }
    if ((edges & PF_LVDS_VS) != 0) {
        line->vs_edges = one_more(line->vs_edges);
    }
}

void pf_control_take(struct pf_control_reading *reading, uint32_t word, uint64_t time) {
    const uint32_t signals = word >> PF_LVDS_SIGNAL_SHIFT;
    if (reading->started && signals != reading->signals) {
        follow_edges(reading, signals, time);
    }
    reading->started = true;
    reading->signals = signals;
    reading->de_run = one_more(reading->de_run);
    reading->hs_run = one_more(reading->hs_run);

    struct pf_control_line *line = &reading->line;
    const uint8_t colours = word & COLOUR_SLOTS;
    line->syncs_high |= signals & SYNCS;
    if ((signals & PF_LVDS_DE) != 0) {
        line->colour_values |= (uint16_t)(1U << colours);
        if (reading->de_run > reading->longest_active) {
            reading->longest_active = reading->de_run;
        }
    } else if (colours != 0) {
        line->dirty = true;
        reading->oddities++;
    }
}

/* How well a reading makes a raster, from worst to best. */
enum fit {
    FIT_NONE,
    FIT_NO_SYNC,
    FIT_DIRTY_BLANKING,
    FIT_FULL
};

struct verdict {
    enum fit fit;
    bool framed;
    bool convincing; /* a picture on a miswired lane could hardly look like this */
    uint64_t oddities;
};

/* Stray errors spoil a few lines, and a wrong phase nearly all. */
static bool is_most(uint64_t count, const struct pf_line_counts *lines) {
    return 2 * count > lines->all;
}

static struct verdict judge(const struct pf_control_reading *so_far, bool de_only) {
    /* A short stream may have no line but the unfinished one. */
    struct pf_control_reading reading = *so_far;
    if (reading.line.has_risen || (reading.line.dirty && reading.lines.clean > 0)) {
        count_line(&reading, reading.width_votes == 0 || reading.de_run <= reading.width);
    }

    const struct pf_line_counts *lines = &reading.lines;
    struct verdict verdict = {.framed = lines->framed > 0, .oddities = reading.oddities};
    const bool clean = is_most(lines->clean, lines);
    const bool several = lines->synced >= SEVERAL_LINES;
    if (is_most(several ? lines->synced : lines->wide_pulses, lines)) {
        verdict.fit = clean ? FIT_FULL : FIT_DIRTY_BLANKING;
        verdict.convincing = clean || (verdict.framed && several && is_most(lines->plain, lines));
    } else if (clean) {
        verdict.fit = FIT_NO_SYNC;
        verdict.convincing = is_most(de_only ? lines->bare : lines->varied, lines);
    }
    return verdict;
}

/* A negative HS also passes for the DE of a raster with no syncs, until VS moves. */
static bool overrules(const struct verdict *rival, const struct verdict *presumed) {
    if (presumed->fit == FIT_NONE) {
        return true;
    }
    if (rival->fit <= presumed->fit || rival->oddities >= presumed->oddities) {
        return false;
    }
    return presumed->fit != FIT_NO_SYNC || (rival->fit == FIT_FULL && rival->framed);
}

/* A mirrored lane of one colour can make a raster at another phase, but for its VS. */
static bool may_be_mirrored(const struct verdict *rival, const struct verdict *mirrored) {
    return mirrored->fit == FIT_FULL && (!rival->framed || mirrored->oddities <= rival->oddities);
}

bool pf_control_find_phase(const struct pf_control_reading readings[PF_CONTROL_READINGS],
                           uint32_t presumed, bool de_only, uint32_t *phase) {
    struct verdict rival = {.fit = FIT_NONE};
    uint32_t rival_phase = presumed;
    bool tied = false;
    for (uint32_t other = 0; other < PF_LVDS_SLOTS; other++) {
        const struct verdict verdict = judge(&readings[other], de_only);
        if (other != presumed && verdict.convincing && verdict.fit >= rival.fit) {
            tied = verdict.fit == rival.fit;
            rival = verdict;
            rival_phase = other;
        }
    }

    const struct verdict own = judge(&readings[presumed], de_only);
    const struct verdict mirrored = judge(&readings[PF_MIRRORED_READING], de_only);
    const bool has_rival = rival.convincing && !tied && !may_be_mirrored(&rival, &mirrored);
    if (has_rival && overrules(&rival, &own)) {
        *phase = rival_phase;
        return true;
    }

    *phase = presumed;
    return own.fit == FIT_FULL || (own.convincing && own.fit > rival.fit);
}

#endif
