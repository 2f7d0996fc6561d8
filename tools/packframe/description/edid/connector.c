#include "description/edid/connector.h"

#include "io/numbers.h"
#include "io/words.h"

#include <ctype.h>
#include <string.h>

/* The kernel's, then those that X drivers have of their own. */
static const char *const kinds[] = {
    "eDP",     "LVDS",  "DP",    "DSI",      "DPI",       "HDMI-A", "HDMI-B",      "DVI-I",
    "DVI-D",   "DVI-A", "VGA",   "TV",       "Composite", "SVIDEO", "Component",   "DIN",
    "Virtual", "SPI",   "USB",   "Unknown",  "HDMI",      "DVI",    "DisplayPort", "DFP",
    "CRT",     "TMDS",  "USB-C", "XWAYLAND", "None",
};

/* What follows `start` in the text, in any letter case; or NULL. */
static const char *after(const char *text, const char *start) {
    const size_t length = strlen(start);
    return span_equal_ignoring_case(text, length, start) ? text + length : NULL;
}

static const char *without_card(const char *name) {
    const char *number = after(name, "card");
    if (number == NULL) {
        return name;
    }

    const char *end = number + strspn(number, DECIMAL_DIGITS);
    return end != number && *end == '-' ? end + 1 : name;
}

bool connector_is(const struct connector *connector, const char *kind) {
    const char *numbers = after(without_card(connector->name), kind);
    if (numbers == NULL) {
        return false;
    }

    /* DP-1.8 is a port of a hub, but DP1.2 is a version. */
    const char *allowed = *numbers == '-' ? DECIMAL_DIGITS "-." : DECIMAL_DIGITS "-";
    return numbers[strspn(numbers, allowed)] == '\0';
}

bool parse_connector(const char *word, size_t length, struct connector *connector) {
    struct connector parsed = {""};
    if (length >= sizeof parsed.name) {
        return false;
    }
    memcpy(parsed.name, word, length);

    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (connector_is(&parsed, kinds[i])) {
            *connector = parsed;
            return true;
        }
    }
    return false;
}

/* A hyphen between digits counts: DP-1-1 is not DP-11. */
static const char *skip_loose_hyphen(const char *name, const char *at) {
    return at != name && *at == '-' && isalpha((unsigned char)at[-1]) ? at + 1 : at;
}

static bool same_name(const char *first, const char *second) {
    const char *a = first;
    const char *b = second;
    while (*a != '\0' && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
        a = skip_loose_hyphen(first, a + 1);
        b = skip_loose_hyphen(second, b + 1);
    }
    return *a == '\0' && *b == '\0';
}

bool connector_matches(const struct connector *connector, const char *name) {
    const char *own = connector->name;
    if (*own == '\0') {
        return false;
    }

    const bool both_have_cards = without_card(own) != own && without_card(name) != name;
    return both_have_cards ? same_name(own, name)
                           : same_name(without_card(own), without_card(name));
}
