#include "description/notations/c/panel_desc.h"

#include "description/notations/c/expression.h"
#include "description/notations/c/tokens.h"
#include "description/tree/constants.h"

#define MAX_BPC 16

struct slice variable_of_panel_desc(const struct c_initialiser *initialiser) {
    static const char *const pointers[] = {"modes", "timings", "mode", "display_mode"};

    for (size_t i = 0; i < sizeof pointers / sizeof *pointers; i++) {
        const struct c_member *member = find_member(initialiser, pointers[i]);
        if (member == NULL || member->value.length == 0) {
            continue;
        }

        const char *at = member->value.start;
        scan(&at, "&", NULL);
        const struct slice variable = take_c_token(&at);
        if (is_c_name(variable)) {
            return variable;
        }
    }
    return (struct slice){NULL, 0};
}

static struct slice text_of(const struct c_initialiser *desc, const char *name) {
    const struct c_member *member = find_member(desc, name);
    return member != NULL ? member->value : (struct slice){NULL, 0};
}

/* What cannot be worked out states nothing, and what is then assumed is announced. */
static uint32_t number_or_zero(const struct c_source *source, struct slice expression) {
    uint32_t number = 0;
    struct phrase problem;
    if (expression.length == 0 || !evaluate_c_expression(source, expression, &number, &problem)) {
        return 0;
    }
    return number;
}

static void read_bus_format(const struct c_source *source, struct slice format,
                            struct link_statement *link) {
    static const struct {
        uint32_t number;
        pf_lvds_mapping mapping;
    } formats[] = {
        {BUS_JEIDA_18, PF_LVDS_JEIDA_18},
        {BUS_VESA_24, PF_LVDS_VESA_24},
        {BUS_JEIDA_24, PF_LVDS_JEIDA_24},
    };

    const uint32_t number = number_or_zero(source, format);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (number == formats[i].number) {
            link->lvds = true;
            link->has_mapping = true;
            link->mapping = formats[i].mapping;
        }
    }
    if (number == BUS_VESA_30 || number == BUS_JEIDA_30) {
        link->lvds = true;
        link->mapping_refusal =
            phrase_of(".bus_format asks for 30-bit LVDS, which is not supported");
    }
}

static struct link_statement link_of(const struct c_source *source,
                                     const struct c_initialiser *desc) {
    struct link_statement link = {0};
    const struct slice connector = text_of(desc, "connector_type");
    link.edp = slice_is(connector, "DRM_MODE_CONNECTOR_eDP");
    link.lvds = slice_is(connector, "DRM_MODE_CONNECTOR_LVDS");
    if (!link.edp) {
        read_bus_format(source, text_of(desc, "bus_format"), &link);
    }

    const uint32_t bpc = number_or_zero(source, text_of(desc, "bpc"));
    link.bpc = bpc <= MAX_BPC ? bpc : 0;
    return link;
}

static bool same_link(const struct link_statement *a, const struct link_statement *b) {
    return a->edp == b->edp && a->lvds == b->lvds && a->has_mapping == b->has_mapping &&
           a->mapping == b->mapping && a->bpc == b->bpc;
}

void apply_panel_desc(const struct c_source *source, const struct c_initialiser *desc,
                      bool is_first, struct described_mode *mode) {
    if (desc->condition_within.length > 0) {
        add_warning(mode, "its panel_desc is not used, since it depends on '%.*s'",
                    SHOW_SLICE(desc->condition_within));
        return;
    }

    const struct link_statement link = link_of(source, desc);
    if (!is_first) {
        if (!same_link(&link, &mode->link)) {
            add_warning(mode,
                        "%.*s gives this mode another link or depth; the first panel's is used",
                        SHOW_SLICE(desc->variable));
        }
        return;
    }

    mode->link = link;
    const struct slice connector = text_of(desc, "connector_type");
    if (connector.length > 0 && !link.edp && !link.lvds) {
        add_warning(mode, "the panel's connector is %.*s, which is neither LVDS nor eDP",
                    SHOW_SLICE(connector));
    }
}
