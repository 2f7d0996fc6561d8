/* The search of a paste alone, so that all of a run goes to text. */
#include "description/edid/paste.h"
#include "fuzz.h"
#include "io/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_from_bytes("input", data, size);
    if (text == NULL) {
        return 0;
    }

    struct dump_list list = {0};
    find_text_dumps(text, &list);
    for (size_t i = 0; i < list.count; i++) {
        const struct edid_dump *dump = &list.dumps[i];
        require(dump->size > 0 && dump->size <= MAX_EDID_SIZE);
        require(dump->size < EDID_BLOCK_SIZE || dump->size % EDID_BLOCK_SIZE == 0);
        require(dump->start < dump->end && dump->end <= strlen(text));
        require(!dump->spans_gap || blocks_are_sound(dump->bytes, dump->size));
        require(strstr(text, dump->connector.name) != NULL);
    }
    free_dumps(&list);
    free(text);
    return 0;
}
