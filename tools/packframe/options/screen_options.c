#include "options/screen_options.h"

bool read_setup(const struct arguments *arguments, struct setup *setup) {
    struct screen_request request;
    if (!read_description_request(arguments, &request.description)) {
        return false;
    }
    if (!read_link_request(arguments, &request.link)) {
        return false;
    }
    return settle_setup(&request, setup);
}
