#include "support/testing.h"

#include <strings.h>
#include <unistd.h>

static bool any_skipped;

int test_exit_status(int failures) {
    if (failures != 0) {
        return 1;
    }
    return any_skipped ? CTEST_SKIP_CODE : 0;
}

void skip_because(const char *reason) {
    print_message("skipped: %s\n", reason);
    any_skipped = true;
    skip();
    abort();
}

static bool runs_under_ci(void) {
    const char *value = getenv("CI");
    return value != NULL && (strcasecmp(value, "true") == 0 || strcmp(value, "1") == 0);
}

const char *outside_data(const char *relative_path) {
    static char path[4096];
    const char *folder = getenv("PACKFRAME_TEST_DATA");
    snprintf(path, sizeof path, "%s/%s", folder ? folder : SOURCE_DIR "/../shared/data",
             relative_path);
    if (access(path, R_OK) == 0) {
        return path;
    }

    /* Nobody reads the skips of a CI run that passes. */
    if (runs_under_ci()) {
        fail_msg("%s is absent, and CI needs the outside test data; set PACKFRAME_TEST_DATA", path);
    }
    skip_because("the outside test data is absent; set PACKFRAME_TEST_DATA");
}

void *allocate(size_t size) {
    void *memory = calloc(size ? size : 1, 1);
    assert_non_null(memory);
    return memory;
}

void *read_whole_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        print_error("cannot open %s\n", path);
    }
    assert_non_null(file);
    assert_ok(fseek(file, 0, SEEK_END));
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = allocate(length + 1);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size != NULL) {
        *size = length;
    }
    return bytes;
}

void write_whole_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_ok(fclose(file));
}
