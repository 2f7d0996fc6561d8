#include "description/tree/mapping.h"

#include "description/tree/characters.h"
#include "description/tree/constants.h"
#include "io/words.h"

/* What one property says. */
struct format {
    enum {
        UNSTATED,
        JEIDA, /* which leaves the width to another property */
        VESA,
        MAPPED,
        THIRTY_BITS,
        UNREADABLE
    } kind;
    pf_lvds_mapping mapping; /* if MAPPED */
};

static struct format mapped(pf_lvds_mapping mapping) {
    return (struct format){MAPPED, mapping};
}

static struct format format_by_name(const struct property *property) {
    const char *name = next_string(property, NULL);
    if (name == NULL) {
        return (struct format){.kind = UNREADABLE};
    }

    for (unsigned i = 0; pf_lvds_mapping_name(i) != NULL; i++) {
        if (equal_ignoring_case(name, pf_lvds_mapping_name(i))) {
            return mapped(i);
        }
    }
    const bool is_deep =
        equal_ignoring_case(name, "jeida-30") || equal_ignoring_case(name, "vesa-30");
    return (struct format){.kind = is_deep ? THIRTY_BITS : UNREADABLE};
}

static struct format format_by_family(const struct property *property) {
    uint32_t number = 0;
    if (read_number(property, &number) && number <= LVDS_FORMAT_JEIDA) {
        return (struct format){.kind = number == LVDS_FORMAT_JEIDA ? JEIDA : VESA};
    }

    const char *name = next_string(property, NULL);
    if (name != NULL && equal_ignoring_case(name, "jeida")) {
        return (struct format){.kind = JEIDA};
    }
    if (name != NULL && (equal_ignoring_case(name, "spwg") || equal_ignoring_case(name, "vesa"))) {
        return (struct format){.kind = VESA};
    }
    return format_by_name(property);
}

static struct format format_by_bus(const struct property *property) {
    /* Parallel buses have many more names. Those of LVDS count its seven slots. */
    const char *macro = property->value.macro;
    if (macro != NULL && starts_with(macro, "MEDIA_BUS_FMT_") && strstr(macro, "X7X") == NULL) {
        return (struct format){.kind = UNSTATED};
    }
    if (is_unreadable(property)) {
        return (struct format){.kind = UNREADABLE};
    }

    uint32_t number = 0;
    read_number(property, &number);
    switch (number) {
    case BUS_JEIDA_18:
        return mapped(PF_LVDS_JEIDA_18);
    case BUS_VESA_24:
        return mapped(PF_LVDS_VESA_24);
    case BUS_JEIDA_24:
        return mapped(PF_LVDS_JEIDA_24);
    case BUS_VESA_30:
    case BUS_JEIDA_30:
        return (struct format){.kind = THIRTY_BITS};
    default:
        return (struct format){.kind = UNSTATED};
    }
}

static struct format format_by_rockchip_number(const struct property *property) {
    uint32_t number = UINT32_MAX;
    read_number(property, &number);
    switch (number) {
    case LVDS_8BIT_1:
        return mapped(PF_LVDS_VESA_24);
    case LVDS_8BIT_2:
        return mapped(PF_LVDS_JEIDA_24);
    case LVDS_8BIT_3: /* the top six bits, and nothing on lane 3 */
    case LVDS_6BIT:
        return mapped(PF_LVDS_JEIDA_18);
    case LVDS_10BIT_1:
    case LVDS_10BIT_2:
        return (struct format){.kind = THIRTY_BITS};
    default:
        return (struct format){.kind = UNREADABLE};
    }
}

static const struct vocabulary {
    const char *property;
    struct format (*read)(const struct property *property);
    const char *expected;
    const char *width_property;
    uint32_t default_width; /* the driver's, or 0 */
} vocabularies[] = {
    {"data-mapping", format_by_name, "jeida-18, jeida-24 or vesa-24", NULL, 0},
    {"bus-format", format_by_bus, "a number", NULL, 0},
    {"fsl,data-mapping", format_by_family, "spwg or jeida", "fsl,data-width", 0},
    {"rockchip,data-mapping", format_by_family, "vesa or jeida", "rockchip,data-width", 24},
    {"lvds-format", format_by_rockchip_number, "a number from 0 to 5", NULL, 0},
};

#define VOCABULARY_COUNT (sizeof vocabularies / sizeof *vocabularies)

static struct format format_of_width(struct format family, uint32_t width) {
    switch (width) {
    case 18: /* only one layout fits three lanes, whatever it is called */
        return mapped(PF_LVDS_JEIDA_18);
    case 24:
        return mapped(family.kind == VESA ? PF_LVDS_VESA_24 : PF_LVDS_JEIDA_24);
    case 30:
        return (struct format){.kind = THIRTY_BITS};
    default:
        return (struct format){.kind = UNREADABLE};
    }
}

/* A property and what it says, with the width where that stands apart. */
struct statement {
    struct format format;
    const struct property *property;
    const char *expected;
    bool width_assumed;
};

static struct statement read_statement(const struct panel *panel, const struct node *node,
                                       const struct vocabulary *words) {
    struct statement statement = {.property = find_property(node, words->property),
                                  .expected = words->expected};
    if (statement.property == NULL) {
        return statement;
    }

    statement.format = words->read(statement.property);
    if (statement.format.kind != JEIDA && statement.format.kind != VESA) {
        return statement;
    }

    const struct property *width = find_property(node, words->width_property);
    if (width == NULL) {
        width = find_nearest(panel, words->width_property);
    }
    if (width != NULL) {
        uint32_t bits = 0;
        read_number(width, &bits);
        return (struct statement){format_of_width(statement.format, bits), width, "18 or 24",
                                  false};
    }

    if (words->default_width != 0) {
        statement.format = format_of_width(statement.format, words->default_width);
        statement.width_assumed = true;
    }
    return statement;
}

void refuse_thirty_bits(const struct property *property, struct link_statement *link) {
    link->has_mapping = false;
    link->mapping_refusal = phrase_of("%s%s asks for 30-bit LVDS, which is not supported",
                                      line_prefix(property->value.line).text, property->name);
}

static void adopt(const struct statement *statement, struct described_mode *mode) {
    struct link_statement *link = &mode->link;
    const struct property *property = statement->property;
    link->lvds = true;

    if (statement->format.kind == MAPPED) {
        link->has_mapping = true;
        link->mapping = statement->format.mapping;
    } else if (statement->format.kind == THIRTY_BITS) {
        refuse_thirty_bits(property, link);
    } else if (statement->format.kind == UNREADABLE) {
        link->mapping_refusal = describe_bad_value(property, statement->expected);
    } else {
        add_warning(mode, "%s says %s, but with no width beside it that does not give the mapping",
                    property->name, statement->format.kind == VESA ? "VESA" : "JEIDA");
    }

    if (statement->width_assumed) {
        add_warning(mode, "%s has no width beside it, so the driver's default of 24 bits is taken",
                    property->name);
    }
    if (property->repeated) {
        add_warning(mode, "%s%s is given twice, and the later value is taken",
                    line_prefix(property->value.line).text, property->name);
    }
}

static bool is_settled(const struct statement *statement) {
    return statement->format.kind >= MAPPED;
}

static bool contradicts(const struct statement *a, const struct statement *b) {
    return a->format.kind == MAPPED && b->format.kind == MAPPED &&
           a->format.mapping != b->format.mapping;
}

/* Eighteen bits need no family. */
static void read_lone_width(const struct panel *panel, struct described_mode *mode) {
    for (size_t i = 0; i < VOCABULARY_COUNT; i++) {
        const char *name = vocabularies[i].width_property;
        const struct property *width = name == NULL ? NULL : find_nearest(panel, name);
        uint32_t bits = 0;
        if (width != NULL && read_number(width, &bits) && (bits == 18 || bits == 30)) {
            const struct format format = format_of_width((struct format){.kind = JEIDA}, bits);
            adopt(&(struct statement){.format = format, .property = width}, mode);
            return;
        }
    }
}

void read_mapping(const struct panel *panel, struct described_mode *mode) {
    struct statement nearest = {0};
    struct statement rival = {0};
    for (size_t i = 0; i < panel->node_count; i++) {
        for (size_t j = 0; j < VOCABULARY_COUNT; j++) {
            const struct statement next = read_statement(panel, panel->nodes[i], &vocabularies[j]);
            if (contradicts(&nearest, &next)) {
                rival = next;
            } else if (next.format.kind != UNSTATED && !is_settled(&nearest)) {
                nearest = next;
            }
        }
    }

    if (nearest.property == NULL) {
        read_lone_width(panel, mode);
        return;
    }
    adopt(&nearest, mode);

    if (rival.property != NULL) {
        add_warning(mode, "%s gives %s, but %s gives %s; the first, nearer the timing, is taken",
                    nearest.property->name, pf_lvds_mapping_name(nearest.format.mapping),
                    rival.property->name, pf_lvds_mapping_name(rival.format.mapping));
    }
}
