/* Against dtc: source, its blob and that blob decompiled must all be read alike. */
#include "panel/whole_trees.h"

enum {
    RANDOM_TREES = 100,
    PANELS = 4,
    CHANGES = 20
};

#define READ "read_as() { packframe info --json --dts $1 2> /dev/null || echo refused; }; "

static void expect_agreement(const char *dtc_options) {
    run_ok(READ "dtc -q %s -I dts -O dtb -o blob tree && dtc -q -I dtb -O dts -o again blob && "
                "read_as tree > expected && for each in blob again; do "
                "read_as $each | diff expected - || { cat tree; exit 1; }; done; cat expected",
           dtc_options);
}

static void our_own_trees(void **state) {
    (void)state;
    require_program("dtc");
    for (size_t i = 0; i < COUNT(whole_trees); i++) {
        const char *source = whole_trees[i].source;
        write_tree(source);

        /* A refused mode's reason has a line number in source alone. */
        run_ok("dtc -q -I dts -O dtb -o blob tree");
        assert_string_equal(tree_reading("blob"), whole_trees[i].reading);
        if (strstr(last_stdout(), "lacks") == NULL) {
            expect_agreement("");
        }

        /* With symbols, dtc omits no node that has a label. */
        if (strstr(last_stdout(), "lacks") == NULL && strstr(source, "/omit-if") == NULL) {
            expect_agreement("-@");
        }
    }
}

struct generator {
    FILE *file;
    uint64_t seed;
    bool exists[PANELS];
};

static uint32_t pick(struct generator *generator, uint32_t count) {
    return random_below(&generator->seed, count);
}

/* From 2 to 512, by way of operators with no parentheses between them. */
static void write_expression(struct generator *generator) {
    static const char *const signs[] = {"+", "-",  "*",  "&",  "|",  "^",  "<<", ">>",    "<",
                                        ">", "<=", ">=", "==", "!=", "&&", "||", "/ 7 +", "% 13 -"};
    static const char *const prefixes[] = {"", "", "", "-", "~", "!"};
    static const char *const formats[] = {" %s%u ", " %s0x%XU ", " %s0%oUL "};

    fputs("(((", generator->file);
    for (uint32_t terms = 1 + pick(generator, 5); terms > 0; terms--) {
        const char *format = formats[pick(generator, COUNT(formats))];
        const char *prefix = prefixes[pick(generator, COUNT(prefixes))];
        fprintf(generator->file, format, prefix, pick(generator, 40));
        fputs(terms > 1 ? signs[pick(generator, COUNT(signs))] : "", generator->file);
    }
    fputs(") & 0xFF) * 2 + 2)", generator->file);
}

static void write_timing(struct generator *generator, uint32_t number) {
    fprintf(generator->file, "t%u { hactive = <", number);
    write_expression(generator);
    fprintf(generator->file, ">; " OTHER_FIGURES "%s};\n",
            pick(generator, 2) == 0 ? "hsync-active = <1>; " : "");
}

static void write_contents(struct generator *generator) {
    static const char *const properties[] = {
        VESA,
        JEIDA,
        DISABLED,
        "status = \"okay\";",
        "data-mirror;",
        "/delete-property/ status;",
        "/delete-property/ data-mapping;",
        "/delete-property/ data-mirror;",
        "bus-format = <0x1010>;",
        "dual-channel;",
    };
    fprintf(generator->file, "%s\n", properties[pick(generator, COUNT(properties))]);

    const uint32_t number = pick(generator, 3);
    switch (pick(generator, 5)) {
    case 0:
        break;
    case 1:
        fputs("/delete-node/ display-timings;\n", generator->file);
        break;
    case 2:
        fprintf(generator->file, "display-timings { /delete-node/ t%u; };\n", number);
        break;
    default:
        fputs("display-timings {\n", generator->file);
        write_timing(generator, number);
        fputs("};\n", generator->file);
    }
}

static void write_change(struct generator *generator) {
    FILE *file = generator->file;
    const uint32_t panel = pick(generator, PANELS);
    const uint32_t way = generator->exists[panel] ? pick(generator, 7) : 0;
    generator->exists[panel] = way < 5;

    if (way <= 1) {
        fprintf(file, "/ { bus%u { p%u: panel%u {\n", panel % 2, panel, panel);
        write_contents(generator);
        fputs("}; }; };\n", file);
    } else if (way == 2) {
        fprintf(file, "&p%u {\n", panel);
        write_contents(generator);
        fputs("};\n", file);
    } else if (way == 3) {
        fprintf(file, "&{/bus%u/panel%u} {\n", panel % 2, panel);
        write_contents(generator);
        fputs("};\n", file);
    } else if (way == 4) {
        fprintf(file, "&{/bus%u} { %s };\n", panel % 2, panel < 2 ? DISABLED : "status = \"ok\";");
    } else if (way == 5) {
        fprintf(file, "/delete-node/ &p%u;\n", panel);
    } else {
        fprintf(file, "/ { bus%u { /delete-node/ panel%u; }; };\n", panel % 2, panel);
    }
}

static void write_random_tree(uint64_t seed) {
    struct generator generator = {.file = fopen("tree", "w"), .seed = seed};
    assert_non_null(generator.file);

    fputs(ROOT(""), generator.file);
    for (unsigned i = 0; i < CHANGES; i++) {
        write_change(&generator);
    }
    assert_ok(fclose(generator.file));
}

static void random_trees(void **state) {
    (void)state;
    require_program("dtc");

    unsigned read = 0;
    for (uint64_t seed = 1; seed <= RANDOM_TREES; seed++) {
        write_random_tree(seed);
        expect_agreement("");
        read += strcmp(last_stdout(), "refused\n") != 0;
    }
    assert_true(read > RANDOM_TREES * 3 / 4);
}

static void damaged_blobs(void **state) {
    (void)state;
    require_program("dtc");
    write_tree(ROOT("model = \"board\"; " LCD));
    run_ok("dtc -q -I dts -O dtb -o blob tree");

    expect_refusal(1, "within its header", "head -c 20 blob | packframe info --dts -");
    expect_refusal(1, "breaks off after 200 of its", "head -c 200 blob | packframe info --dts -");

    /* The structure's offset, the version, the first tag, and the first property's length. */
    static const char *const damage[][2] = {
        {"8", "\\x7f\\0\\0\\0"},
        {"20", "\\0\\0\\0\\3\\0\\0\\0\\2"},
        {"56", "\\0\\0\\0\\7"},
        {"68", "\\xff\\xff\\xff\\xf4"},
    };
    for (size_t i = 0; i < COUNT(damage); i++) {
        run_ok("cp blob bad && printf '%s' | dd of=bad bs=1 seek=%s conv=notrunc", damage[i][1],
               damage[i][0]);
        expect_refusal(1, "damaged compiled device tree", "packframe info --dts bad");
    }

    run_ok("cat blob blob | packframe info --dts -");
    assert_contains(last_stderr(), "another tree follows");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(our_own_trees),
        shell_test(random_trees),
        shell_test(damaged_blobs),
    };
    return RUN_TESTS(tests);
}
