/* The names that Linux and X give to a machine's video outputs, such as eDP-1 or card0-HDMI-A-2. */
#ifndef DESCRIPTION_EDID_CONNECTOR_H
#define DESCRIPTION_EDID_CONNECTOR_H

#include <stdbool.h>
#include <stddef.h>

struct connector {
    char name[32]; /* or "" */
};

/* False unless those characters are a kind of connector, with or without its numbers. */
bool parse_connector(const char *word, size_t length, struct connector *connector);

/* Whether the name is of that kind, such as "eDP". */
bool connector_is(const struct connector *connector, const char *kind);

/* Letter case and hyphens do not count, nor does a card that only one of the two names. */
bool connector_matches(const struct connector *connector, const char *name);

#endif
