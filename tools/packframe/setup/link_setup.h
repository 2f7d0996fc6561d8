/* How each family of links is set up. */
#ifndef SETUP_LINK_SETUP_H
#define SETUP_LINK_SETUP_H

#include "description/description.h"
#include "setup/link.h"

struct link_setup {
    const char *name;
    bool has_mappings;
    bool has_rates; /* and a choice of lanes with them */

    bool (*apply_request)(const struct link_request *request, pf_config *config);

    /* Adjusts the timing or completes the link until one carries the other, or says why not. */
    bool (*fit)(const struct screen_description *screen, pf_config *config);

    /* Warns of what will pack, but is probably not what the user wants. */
    void (*warn)(const struct screen_description *screen, const pf_config *config);

    /* Says what a screen would show of this deeper link. */
    void (*warn_of_depth)(const struct screen_description *screen, const pf_config *config);

    /* How to send more to a screen that takes so many bits per colour. */
    struct phrase (*advise_on_depth)(uint32_t bits);

    struct phrase (*describe)(const pf_config *config);
    void (*list_options)(const pf_config *config, struct option_list *list);
};

extern const struct link_setup lvds_setup, edp_setup;

/* `link` is a pf_link. */
const struct link_setup *link_setup_of(uint32_t link);

void append_option(struct option_list *list, struct phrase option);

#endif
