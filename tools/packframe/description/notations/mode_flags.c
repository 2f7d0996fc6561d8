#include "description/notations/mode_flags.h"

#include "io/words.h"

uint32_t flag_named(struct slice word) {
    static const struct {
        const char *name;
        uint32_t flag;
    } names[] = {
        {"+hsync", MODE_PHSYNC},   {"phsync", MODE_PHSYNC},      {"-hsync", MODE_NHSYNC},
        {"nhsync", MODE_NHSYNC},   {"+vsync", MODE_PVSYNC},      {"pvsync", MODE_PVSYNC},
        {"-vsync", MODE_NVSYNC},   {"nvsync", MODE_NVSYNC},      {"interlace", MODE_INTERLACE},
        {"dblscan", MODE_DBLSCAN}, {"doublescan", MODE_DBLSCAN}, {"composite", MODE_CSYNC},
        {"csync", MODE_CSYNC},     {"+csync", MODE_PCSYNC},      {"pcsync", MODE_PCSYNC},
        {"-csync", MODE_NCSYNC},   {"ncsync", MODE_NCSYNC},      {"hskew", MODE_HSKEW},
        {"dblclk", MODE_DBLCLK},   {"clkdiv2", MODE_CLKDIV2},
    };

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (span_equal_ignoring_case(word.start, word.length, names[i].name)) {
            return names[i].flag;
        }
    }
    return 0;
}

uint32_t polarity_flags(bool hsync_positive, bool vsync_positive) {
    const uint32_t horizontal = hsync_positive ? MODE_PHSYNC : MODE_NHSYNC;
    const uint32_t vertical = vsync_positive ? MODE_PVSYNC : MODE_NVSYNC;
    return horizontal | vertical;
}

static void refuse_other_scans(struct described_mode *mode, uint32_t flags) {
    static const struct {
        uint32_t flags;
        const char *what;
    } scans[] = {
        {MODE_INTERLACE, "interlace"},    {MODE_DBLSCAN, "double scan"},
        {MODE_DBLCLK, "repeated pixels"}, {MODE_CLKDIV2, "halved clock"},
        {MODE_STEREO, "stereo layouts"},
    };

    for (size_t i = 0; i < sizeof scans / sizeof *scans; i++) {
        if ((flags & scans[i].flags) != 0) {
            refuse_mode(mode, "panel links have no %s, which this mode asks for", scans[i].what);
        }
    }
    if ((flags & MODE_INTERLACE) != 0) {
        mode->flags |= PF_EDID_MODE_INTERLACED;
    }
}

static void set_polarities(struct described_mode *mode, uint32_t flags) {
    const uint32_t horizontal = flags & (MODE_PHSYNC | MODE_NHSYNC);
    const uint32_t vertical = flags & (MODE_PVSYNC | MODE_NVSYNC);
    if (horizontal == (MODE_PHSYNC | MODE_NHSYNC) || vertical == (MODE_PVSYNC | MODE_NVSYNC)) {
        refuse_mode(mode, "a sync is both positive and negative");
    }
    if (horizontal == 0 || vertical == 0) {
        add_notice(mode, "a sync with no polarity is taken as negative");
    }

    if (horizontal == MODE_PHSYNC) {
        mode->timing.flags |= PF_HSYNC_POSITIVE;
    }
    if (vertical == MODE_PVSYNC) {
        mode->timing.flags |= PF_VSYNC_POSITIVE;
    }
}

void apply_mode_flags(struct described_mode *mode, uint32_t flags) {
    refuse_other_scans(mode, flags);
    set_polarities(mode, flags);

    if ((flags & (MODE_CSYNC | MODE_PCSYNC | MODE_NCSYNC)) != 0) {
        add_warning(mode, "its composite sync is not applied; panel links have separate syncs");
    }
    if ((flags & MODE_HSKEW) != 0) {
        add_warning(mode, "its horizontal skew is not applied");
    }
}

void apply_fb_flags(struct described_mode *mode, uint32_t sync, uint32_t vmode) {
    uint32_t flags = polarity_flags((sync & FB_HSYNC_HIGH) != 0, (sync & FB_VSYNC_HIGH) != 0);
    if ((vmode & FB_INTERLACED) != 0) {
        flags |= MODE_INTERLACE;
    }
    if ((vmode & FB_DOUBLE) != 0) {
        flags |= MODE_DBLSCAN;
    }
    apply_mode_flags(mode, flags);

    const uint32_t others = sync & ~(uint32_t)(FB_HSYNC_HIGH | FB_VSYNC_HIGH);
    if (others != 0) {
        add_warning(mode, "the sync bits 0x%x are not applied, only those of HS and VS", others);
    }
}
