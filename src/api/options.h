/* The table of options. The command's parser and its help read it too. */
#ifndef RATMO_API_OPTIONS_H
#define RATMO_API_OPTIONS_H

#include "base/context.h"

typedef enum { OPTION_SWITCH, OPTION_INTEGER, OPTION_CHOICE, OPTION_TEXT } option_type;

typedef struct {
  const char *name;
  option_type type;
  size_t offset;        /* in `settings` */
  const char *argument; /* for help; for a choice, its values as "a|b|c" */
  long least, most, otherwise;
  const char *commands; /* whose help lists it, separated by spaces; NULL for all */
  const char *help;
} option;

/* Ends with an entry without a name. */
extern const option option_table[];

const option *option_find(const char *name);
/* A NULL value gives the default. */
ratmo_status option_set(context *ctx, const option *which, const char *value);
/* Appends the value as option_set takes it, and returns true, unless it is the default. */
bool option_get(text *value, const context *ctx, const option *which);
/* Sets every option to its default, which also releases their text. */
void options_reset(context *ctx);
void options_copy(context *to, const context *from);
/* A context for a part of the work that needs options of its own: it starts with a copy of those
   of `ctx`, or with the defaults, and reports progress like `ctx`. */
context context_branch(const context *ctx, bool same_options);
/* Returns `status`, and gives the message of a failure in `branch` to `ctx`. */
ratmo_status context_merge(context *ctx, const context *branch, ratmo_status status);
/* For a context that is a local variable. */
void context_clear(context *ctx);

/* Whether a name is among `commands`, which are separated by spaces. */
bool option_lists(const char *commands, const char *name);
/* The front ends refuse an option that would do nothing. A command that is given a problem solves
   it first, so it `solves` with the options of synth and factor too. */
ratmo_status option_check_command(const char *name, const char *commands, const char *command,
                                  bool solves, context *ctx);
ratmo_status options_check_format(const char *format, context *ctx);
/* Reads the value of an option that takes a whole number. */
ratmo_status option_integer(long *value, const char *name, const char *string, long least,
                            long most, context *ctx);

#endif
