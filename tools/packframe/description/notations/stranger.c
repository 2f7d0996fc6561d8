#include "description/notations/stranger.h"

#include "description/notations/scan.h"
#include "io/file_kind.h"

#include <ctype.h>
#include <string.h>

#define MAX_PATTERNS 6
#define MAX_PATTERN_NUMBERS 4

#define ONLY_A_SIZE "which has no porches or syncs"

/* The first that has one of its patterns, as scan() takes them, at the start of a word. */
static const struct {
    const char *patterns[MAX_PATTERNS];
    const char *what;
} strangers[] = {
    {{"<!doctype html", "<html", "<body", "<div"}, "a web page; copy the timing out of it"},
    {{"# hdmi_timings=", "# dpi_timings=", "# Modeline \""}, "a timing that is commented out"},
    {{"EDID Structure Version", "EDID version:", "Block 0, Base EDID",
      "DTD %u:", "Detailed mode: Clock", "Supported detailed timing"},
     "a decoded EDID without its hex dump; give the dump too, or the binary"},
    {{"h: width %u", "v: height %u"},
     "part of an xrandr mode, without the line that has its clock"},
    {{"hdmi_cvt=", "hdmi_cvt %u", "hdmi_cvt:"},
     "an hdmi_cvt line, " ONLY_A_SIZE "; cvt makes a modeline of its size and rate"},
    {{"vc4-kms-dpi-generic"},
     "the parameters of a Raspberry Pi overlay; give the board's "
     "/sys/firmware/fdt, which has them applied"},
    {{"hdmi_mode=%u", "dpi_mode=%u"}, "a config.txt that only has the number of a mode"},
    {{"video=", "video-mode="}, "a video= argument, " ONLY_A_SIZE},
    {{"Screen %u: minimum", "connected primary", "connected %fx%f+"},
     "xrandr's plain list, " ONLY_A_SIZE "; run xrandr --verbose"},
    {{"geometry %u %u"}, "fbset's output without its timings line"},
    {{"struct panel_desc"}, "a panel_desc without the mode that it points to"},
    {{"hdisplay = %u", "hactive.typ = %u", "left_margin = %u", "struct drm_display_mode",
      "struct display_timing", "struct fb_videomode"},
     "C code without a whole initialiser of a timing"},
    {{"lcd_dclk_freq"}, "an Allwinner FEX script"},
    {{"front porch", "back porch", "blanking", "clock frequency", "dclk", "Min. Typ"},
     "a datasheet's table; write it as a modeline: MHz, then active, sync start, sync end and "
     "total, horizontal and vertical"},
};

static bool has_pattern(const char *text, const char *pattern) {
    const char first[] = {(char)tolower((unsigned char)pattern[0]),
                          (char)toupper((unsigned char)pattern[0]), '\0'};
    for (const char *at = strpbrk(text, first); at != NULL; at = strpbrk(at + 1, first)) {
        const char *end = at;
        uint32_t numbers[MAX_PATTERN_NUMBERS];
        if ((at == text || !isalpha((unsigned char)at[-1])) && scan(&end, pattern, numbers)) {
            return true;
        }
    }
    return false;
}

static bool is_json(const char *start) {
    if (scan(&start, "[ {", NULL) || scan(&start, "{", NULL)) {
        start += strspn(start, SPACES);
        return take_quoted(&start).start != NULL && scan(&start, " :", NULL);
    }
    return false;
}

/* Such as 1366x768@60, a connector's "modes" file or a row of xrandr's plain list. */
static bool is_only_sizes(const char *start) {
    uint32_t size[2];
    return scan(&start, "%fx%f", size) &&
           start[strspn(start, SPACES "0123456789x@.*+-iRMHz")] == '\0';
}

const char *name_strange_text(const char *text) {
    const char *start = text + strspn(text, SPACES);
    if (is_json(start)) {
        return "JSON";
    }

    for (size_t i = 0; i < sizeof strangers / sizeof *strangers; i++) {
        const char *const *patterns = strangers[i].patterns;
        for (size_t j = 0; j < MAX_PATTERNS && patterns[j] != NULL; j++) {
            if (has_pattern(text, patterns[j])) {
                return strangers[i].what;
            }
        }
    }
    return is_only_sizes(start) ? "a screen size, " ONLY_A_SIZE : NULL;
}

const char *name_strange_file(const uint8_t *bytes, size_t size) {
    static const struct {
        const char *magic, *what;
    } others[] = {
        {"\x28\xB5\x2F\xFD", "a zstd archive"},
        {"BZh", "a bzip2 archive"},
        {"7z\xBC\xAF", "a 7-Zip archive"},
        {"\177ELF", "a compiled program"},
    };

    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        const size_t length = strlen(others[i].magic);
        if (size >= length && memcmp(bytes, others[i].magic, length) == 0) {
            return others[i].what;
        }
    }
    return identify_file(bytes, size).description;
}
