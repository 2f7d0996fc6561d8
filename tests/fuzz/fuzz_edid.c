/* EDIDs, binary or pasted, and the choice among them. */
#include "description/edid_file.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const connectors[] = {NULL, "2", "eDP-1"};
    static struct screen_description screen;

    for (size_t i = 0; i < sizeof connectors / sizeof *connectors; i++) {
        const struct edid_request request = {.ignore_checksum = true, .connector = connectors[i]};
        screen.mode_count = 0;
        if (!read_edid_bytes("input", data, size, &request, &screen)) {
            continue;
        }

        require(screen.mode_count == screen.edid.mode_count && screen.mode_count > 0);
        for (const char *at = screen.name; *at != '\0'; at++) {
            require(*at >= ' ' && *at <= '~');
        }
    }

    (void)looks_like_edid(data, size);
    return 0;
}
