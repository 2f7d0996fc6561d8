/* Choices that real hardware has and packframe lacks. They get a reason, not only a list. */
#ifndef CLI_UNSUPPORTED_H
#define CLI_UNSUPPORTED_H

/* What a value that is none of the option's choices asks for, such as "30-bit LVDS"; or NULL. */
const char *unsupported_choice(const char *option, const char *value);

#endif
