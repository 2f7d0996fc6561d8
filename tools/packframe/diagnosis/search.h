/* What the parts of a diagnosis share while they look for explanations of one size. */
#ifndef DIAGNOSIS_SEARCH_H
#define DIAGNOSIS_SEARCH_H

#include "diagnosis/diagnosis.h"

/* Clocks that are surveyed for rows: over two frames of any built-in panel. */
#define SURVEY_CLOCKS ((uint64_t)10 << 20)

struct search {
    const struct diagnosis_request *request;
    bool uses_picture; /* else only the stream's own rules count */
    unsigned size;     /* mistakes in an explanation */

    /* Work that may still be done, in comparisons of a word. A picture with little to tell its rows
     * apart could otherwise keep the search going for minutes. */
    int64_t effort;
    bool has_effort_for_placing;

    struct explanation found[4 * MAX_EXPLANATIONS];
    size_t found_count;
};

/* One table per link. */
struct link_diagnosis {
    /* Surveys the capture. NULL once a failure is reported. */
    void *(*open)(const struct diagnosis_request *request);

    /* Offers every explanation of the search's size. False once a failure is reported. */
    bool (*search)(void *state, struct search *search);

    void (*close)(void *state);
};

extern const struct link_diagnosis lvds_diagnosis, edp_diagnosis;

/* Whether an explanation of just these kinds has been offered already. */
bool search_has(const struct search *search, kind_set kinds);

/* Keeps the first explanation of each set of kinds, if it is of the search's size. */
void search_offer(struct search *search, const struct explanation *explanation);

/* Steps through the subsets of `all` that have `size` kinds. Start with *subset as NO_SUBSET_YET.
 */
#define NO_SUBSET_YET UINT32_MAX
bool next_subset(kind_set all, unsigned size, kind_set *subset);

/* How many of so many things may be wrong, and still be taken for stray bit errors. */
uint32_t stray_allowance(size_t count);

/* Whether rows of that many pixels leave room for lanes that the capture lacks. */
bool may_lack_lanes(const struct search *search, size_t width);

/* Reads `count` clocks from clock `first` on, which may lie outside the capture; those read as
 * zeros. False once a failure is reported. */
bool read_clocks(const struct capture *capture, size_t clock_size, int64_t first, size_t count,
                 uint8_t *clocks);

#endif
