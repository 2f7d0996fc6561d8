#include "capture/readers.h"
#include "capture/text/text_table.h"

bool read_text_capture(struct capture *capture, const struct dialect *dialect) {
    struct text_table *text = open_text_table(capture, dialect);
    if (text == NULL) {
        return false;
    }

    const bool done = read_table_capture(capture, &text->table);
    close_text_table(text);
    return done;
}
