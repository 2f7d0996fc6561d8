#include "diagnosis/lane_causes.h"

#include <stdlib.h>

/* "lane 1", "lanes 0 and 1", "lanes 0, 1 and 3". */
static struct phrase list_lanes(uint32_t lanes) {
    struct phrase list = phrase_of("lane%s", plural_s(count_bits(lanes)));
    const char *separator = " ";
    for (uint32_t lane = 0; lanes >> lane != 0; lane++) {
        if (has_column(lanes, lane)) {
            list = phrase_of("%s%s%u", list.text, separator, lane);
            separator = count_bits(lanes >> (lane + 1)) > 1 ? ", " : " and ";
        }
    }
    return list;
}

/* Such as "link 1 lane 2 is", "lanes 0 and 1 are" or "every lane is". */
static struct phrase columns_are(uint32_t set, const pf_link_shape *shape) {
    const uint32_t whole_link = columns_of_link(shape, 0);
    const uint32_t of_link_0 = set & whole_link;
    const uint32_t of_link_1 = set >> shape->lanes;
    const char *verb = count_bits(set) == 1 ? "is" : "are";

    if (count_bits(set) == column_count(shape) && column_count(shape) > 1) {
        return phrase_of("every lane is");
    }
    if (shape->links == 1) {
        return phrase_of("%s %s", list_lanes(set).text, verb);
    }
    if (of_link_0 == of_link_1) {
        return phrase_of("on both links, %s %s", list_lanes(of_link_0).text,
                         count_bits(of_link_0) == 1 ? "is" : "are");
    }
    if (of_link_0 != 0 && of_link_1 != 0) {
        return phrase_of("link 0 %s and link 1 %s are", list_lanes(of_link_0).text,
                         list_lanes(of_link_1).text);
    }

    const uint32_t lanes = of_link_0 | of_link_1;
    if (lanes == whole_link) {
        return phrase_of("all of link %d is", of_link_1 != 0);
    }
    return phrase_of("link %d %s %s", of_link_1 != 0, list_lanes(lanes).text, verb);
}

/* Takes out of `set` its first column and all others that have the same amount. */
static uint32_t take_alike(uint32_t *set, const int32_t amounts[], int32_t *amount) {
    uint32_t alike = 0;
    for (uint32_t column = 0; *set >> column != 0; column++) {
        if (has_column(*set, column) && (alike == 0 || amounts[column] == *amount)) {
            *amount = amounts[column];
            alike |= 1U << column;
        }
    }
    *set &= ~alike;
    return alike;
}

static void describe_slips(const struct columns *columns, const pf_link_shape *shape,
                           struct explanation *explanation) {
    for (uint32_t left = columns->slipped; left != 0;) {
        int32_t slip = 0;
        const uint32_t alike = take_alike(&left, columns->slips, &slip);
        const unsigned bits = (unsigned)abs(slip);

        /* Data that is late means words that start early. */
        struct phrase text =
            phrase_of("%s slipped: the words start %u bit%s %s", columns_are(alike, shape).text,
                      bits, plural_s(bits), slip > 0 ? "early" : "late");

        const bool counted_from_clock_edge = (shape->flags & PF_SHAPE_CLOCK_LANE) != 0 && slip == 2;
        if (alike == columns->live && counted_from_clock_edge) {
            text = phrase_of("%s; a word starts two bits after the clock's rising edge", text.text);
        }
        explanation_add(explanation, MISTAKE_SLIP, text);
    }
}

static void describe_delays(const struct columns *columns, const pf_link_shape *shape,
                            struct explanation *explanation) {
    for (uint32_t left = columns->delayed; left != 0;) {
        int32_t delay = 0;
        const uint32_t alike = take_alike(&left, columns->delays, &delay);
        const unsigned words = (unsigned)abs(delay);
        explanation_add(explanation, MISTAKE_LANE_DELAY,
                        phrase_of("%s %u clock%s %s", columns_are(alike, shape).text, words,
                                  plural_s(words), delay > 0 ? "late" : "early"));
    }
}

/* `fates` are those of one link. */
static struct phrase describe_order(const struct lane_fate *fates, uint32_t lanes) {
    uint32_t moved = 0;
    struct phrase order = phrase_of("the lanes are in the order");
    for (uint32_t column = 0; column < lanes; column++) {
        moved |= (uint32_t)(fates[column].lane != column) << column;
        order = phrase_of("%s%s %u", order.text, column > 0 ? "," : "", fates[column].lane);
    }
    return count_bits(moved) == 2 ? phrase_of("%s are swapped", list_lanes(moved).text) : order;
}

static void describe_link_faults(const struct lane_fate *fates, const struct columns *columns,
                                 const pf_link_shape *shape, struct explanation *explanation) {
    for (uint32_t link = 0; link < shape->links; link++) {
        if (has_column(columns->disordered_links, link)) {
            struct phrase text = describe_order(fates + (size_t)link * shape->lanes, shape->lanes);
            if (shape->links > 1) {
                text = phrase_of("on link %u, %s", link, text.text);
            }
            explanation_add(explanation, MISTAKE_LANE_ORDER, text);
        }
        if (has_column(columns->dead_links, link)) {
            explanation_add(explanation, MISTAKE_MISSING_LANES,
                            phrase_of("one link of two: link %u carries nothing", link));
        }
    }
}

static struct phrase describe_level(uint32_t word, const pf_link_shape *shape) {
    if (word == 0 || word == (1U << shape->word_bits) - 1) {
        return phrase_of("%d", word != 0);
    }
    return phrase_of("the word %02X", word);
}

void describe_fates(const struct lane_fate *fates, const pf_link_shape *shape,
                    struct explanation *explanation) {
    const struct columns columns = sort_columns(fates, shape);
    if (columns.inverted != 0) {
        explanation_add(explanation, MISTAKE_INVERTED,
                        phrase_of("%s inverted: P and N are swapped",
                                  columns_are(columns.inverted, shape).text));
    }
    describe_slips(&columns, shape, explanation);
    describe_delays(&columns, shape, explanation);
    describe_link_faults(fates, &columns, shape, explanation);

    for (uint32_t column = 0; column < column_count(shape); column++) {
        if (has_column(columns.stuck, column)) {
            explanation_add(explanation, MISTAKE_STUCK_BIT,
                            phrase_of("%s stuck at %s", columns_are(1U << column, shape).text,
                                      describe_level(fates[column].stuck_word, shape).text));
        }
    }
}
