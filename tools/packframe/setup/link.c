#include "setup/link.h"

#include "setup/link_setup.h"

#include <string.h>

static const struct link_setup *const setups[FAMILY_COUNT] = {
    [FAMILY_LVDS] = &lvds_setup,
    [FAMILY_EDP] = &edp_setup,
};

enum link_family link_family_of(uint32_t link) {
    return link == PF_LINK_EDP ? FAMILY_EDP : FAMILY_LVDS;
}

const struct link_setup *link_setup_of(uint32_t link) {
    return setups[link_family_of(link)];
}

bool apply_link_request(const struct link_request *request, pf_config *config) {
    const struct link_setup *own = link_setup_of(config->link);
    const bool names_lvds = !request->has_link && request->first_option[FAMILY_LVDS] != NULL;
    if (request->edp.bpc > LVDS_MAX_BITS && (own == &lvds_setup || names_lvds)) {
        return usage_failure(
            "--bpc %u: %u-bit LVDS is not supported; on LVDS, --mapping vesa-24 or "
            "jeida-24 sends 8 bits per colour, and dithers a deeper source",
            request->edp.bpc, 3 * request->edp.bpc);
    }

    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        const char *option = request->first_option[family];
        if (option != NULL && setups[family] != own) {
            return usage_failure("--%s is for %s, and the link is %s", option, setups[family]->name,
                                 pf_link_name(config->link));
        }
    }

    return own->apply_request(request, config);
}

struct phrase describe_link(const pf_config *config) {
    return link_setup_of(config->link)->describe(config);
}

void append_option(struct option_list *list, struct phrase option) {
    const size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used != 0 ? " " : "",
             option.text);
}

struct option_list list_board_options(const pf_config *config) {
    struct option_list list = {""};
    link_setup_of(config->link)->list_options(config, &list);
    if (is_regrouped(word_form_of(config))) {
        append_option(&list, describe_word_form(word_form_of(config)));
    }
    return list;
}
