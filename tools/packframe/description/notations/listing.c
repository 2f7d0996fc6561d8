#include "description/notations/listing.h"

#include <ctype.h>
#include <string.h>

static bool is_status(struct slice word) {
    return slice_is(word, "connected") || slice_is(word, "disconnected") ||
           slice_is(word, "unknown");
}

/* xrandr has "eDP-1 connected ...", and modetest "42 41 connected eDP-1 ...". */
static void follow_connectors(struct listing *listing, const char *until) {
    struct slice before = {"", 0};
    while (listing->searched_to < until) {
        const struct slice word = take_word(&listing->searched_to);
        if (is_status(word)) {
            const char *rest = listing->searched_to;
            const bool name_follows = isdigit((unsigned char)before.start[0]);
            const struct slice name = name_follows ? take_word(&rest) : before;

            /* xrandr also has properties such as "Subpixel: unknown". */
            struct connector connector = {""};
            if (parse_connector(name.start, name.length, &connector) ||
                !slice_is(word, "unknown")) {
                listing->connector = connector;
            }
        }
        before = word;
    }
}

void place_on_connector(struct listing *listing, const char *where, struct slice name,
                        struct described_mode *mode) {
    follow_connectors(listing, where);
    const struct connector *connector = &listing->connector;
    if (connector->name[0] == '\0') {
        label_mode(mode, name);
        return;
    }

    const struct phrase label = phrase_of("%.*s on %s", SHOW_SLICE(name), connector->name);
    label_mode(mode, (struct slice){label.text, strlen(label.text)});

    mode->link.edp = connector_is(connector, "eDP");
    mode->link.lvds = connector_is(connector, "LVDS");
    if (mode->link.edp || mode->link.lvds) {
        add_notice(mode, "the connector's name, %s, gives the kind of link", connector->name);
    }
}

bool is_on_wanted_connector(const struct listing *listing, const struct mode_list *list) {
    return list->connector == NULL || connector_matches(&listing->connector, list->connector);
}
