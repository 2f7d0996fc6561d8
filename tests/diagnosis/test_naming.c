/* `packframe check --against` on random links, mistakes and cuts. The argument is how many times
 * the usual number of captures to try. */
#include "diagnosis/scenario.h"
#include "support/pictures.h"
#include "support/shell.h"

#include <cjson/cJSON.h>

#define CAPTURES 250U

static unsigned scale = 1;

struct score {
    unsigned captures, exact, wrong;
};

static struct phrase stated_options(const struct scenario *scenario) {
    const pf_config *config = &scenario->config;
    struct phrase options = phrase_of("--link %s --mapping %s", pf_link_name(config->link),
                                      pf_lvds_mapping_name(config->lvds_mapping));
    if (config->link == PF_LINK_EDP) {
        options = phrase_of("--lanes %u --bpc %u%s", config->edp_lanes, config->edp_bpc,
                            scenario->states_seed ? " --assr" : "");
    }
    if (scenario->states_dither) {
        options = phrase_of("%s --dither %s", options.text, pf_dither_mode_name(config->dither));
    }
    return options;
}

/* As text, so that the columns show the lanes. */
static void write_capture(const struct scenario *scenario) {
    const struct stream *capture = &scenario->capture;
    const size_t word_bytes = pf_link_shape_of(&scenario->config).word_bytes;
    FILE *file = fopen("capture.hex", "w");
    assert_non_null(file);
    for (size_t i = 0; i < capture->size / word_bytes; i++) {
        const uint32_t word = word_bytes == 2 ? symbol_at(capture, 0, i) : capture->bytes[i];
        fprintf(file, "%0*X%c", (int)word_bytes + 1, word,
                (i + 1) % capture->lanes == 0 ? '\n' : ' ');
    }
    assert_ok(fclose(file));
}

static kind_set kind_named(const char *name) {
    for (enum mistake_kind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if (strcmp(mistake_kind_name(kind), name) == 0) {
            return 1U << kind;
        }
    }
    fail_msg("'%s' is no kind of mistake", name);
    return 0;
}

static kind_set diagnosed_kinds(const struct scenario *scenario, bool with_picture) {
    write_capture(scenario);
    assert_true(write_png("picture.png", &scenario->picture));

    /* Whether a mistake fails the check is for the caller to judge, by what is named. */
    struct scenario stated = *scenario;
    stated.states_dither &= with_picture;
    run_ok("packframe check capture.hex %s %s --json || [ $? = 1 ]", stated_options(&stated).text,
           with_picture ? "--against picture.png" : "");

    cJSON *report = cJSON_Parse(last_stdout());
    const cJSON *diagnosis = cJSON_GetObjectItem(report, "diagnosis");
    if (!cJSON_IsArray(diagnosis)) {
        fail_msg("no diagnosis: %s", last_stderr());
    }

    kind_set kinds = 0;
    for (const cJSON *entry = diagnosis->child; entry != NULL; entry = entry->next) {
        kinds |= kind_named(cJSON_GetStringValue(cJSON_GetObjectItem(entry, "kind")));
    }
    cJSON_Delete(report);
    return kinds;
}

static void judge(struct score *score, const struct scenario *scenario, uint64_t seed,
                  bool with_picture) {
    const kind_set named = diagnosed_kinds(scenario, with_picture);
    score->captures++;
    score->exact += named == scenario->kinds;
    score->wrong += (named & ~scenario->kinds) != 0;
    if (named != scenario->kinds && getenv("SHOW_MISSES") != NULL) {
        print_message("seed %llu: made %04X, named %04X\n", (unsigned long long)seed,
                      scenario->kinds, named);
    }
}

static void expect_score(const char *what, struct score score, unsigned least_percent) {
    print_message("%s: %u of %u named exactly, %u wrongly\n", what, score.exact, score.captures,
                  score.wrong);
    assert_true(score.captures > 0);
    assert_int_equal(score.wrong, 0);
    assert_true(100 * score.exact >= least_percent * score.captures);
}

static struct score score_with_picture(unsigned mistakes, enum subject subject, unsigned captures) {
    struct score score = {0};
    for (uint64_t i = 0; i < (uint64_t)scale * captures; i++) {
        const uint64_t seed = 3 * i + mistakes;
        struct scenario scenario = make_scenario(seed, mistakes, subject);
        judge(&score, &scenario, seed, true);
        free_scenario(&scenario);
    }
    return score;
}

static void a_stray_error_alone_gets_no_cause(void **state) {
    (void)state;
    expect_score("no mistake", score_with_picture(0, SUBJECT_NOISE, CAPTURES / 2), 100);
}

static void one_mistake_is_named(void **state) {
    (void)state;
    expect_score("one mistake", score_with_picture(1, SUBJECT_NOISE, CAPTURES), 95);
}

static void two_mistakes_are_named(void **state) {
    (void)state;
    expect_score("two mistakes", score_with_picture(2, SUBJECT_NOISE, CAPTURES), 95);
}

/* These pictures hide many mistakes, which must not make others appear. */
static void plain_pictures_get_no_wrong_cause(void **state) {
    (void)state;
    expect_score("bars", score_with_picture(1, SUBJECT_BARS, CAPTURES / 4), 60);
    expect_score("letterbox", score_with_picture(1, SUBJECT_LETTERBOX, CAPTURES / 4), 80);
}

static void the_stream_alone_shows_mistakes_on_the_wires(void **state) {
    (void)state;
    const kind_set on_wires = KIND(INVERTED) | KIND(SLIP) | KIND(MIRRORED);
    struct score score = {0};
    for (uint64_t seed = 0; score.captures < scale * CAPTURES / 2; seed++) {
        struct scenario scenario = make_scenario(seed, 1 + seed % 2, SUBJECT_NOISE);
        if ((scenario.kinds & ~on_wires) == 0) {
            judge(&score, &scenario, seed, false);
        }
        free_scenario(&scenario);
    }
    expect_score("no picture", score, 95);
}

int main(int argc, char **argv) {
    if (argc > 1) {
        scale = (unsigned)strtoul(argv[1], NULL, 10);
    }

    const struct CMUnitTest tests[] = {
        shell_test(a_stray_error_alone_gets_no_cause),
        shell_test(one_mistake_is_named),
        shell_test(two_mistakes_are_named),
        shell_test(plain_pictures_get_no_wrong_cause),
        shell_test(the_stream_alone_shows_mistakes_on_the_wires),
    };
    return RUN_TESTS(tests);
}
