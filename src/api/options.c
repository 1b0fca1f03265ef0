#include "api/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const option *option_find(const char *name) {
  for (const option *which = option_table; which->name; which++)
    if (strcmp(which->name, name) == 0) return which;
  return NULL;
}

static ratmo_status read_integer(long *value, const option *which, const char *string,
                                 context *ctx) {
  char *end;
  errno = 0;
  long number = strtol(string, &end, 10);
  if (errno || end == string || *end || number < which->least || number > which->most)
    return FAIL(ctx, RATMO_BAD_INPUT, "--%s takes a whole number from %ld to %ld", which->name,
                which->least, which->most);
  *value = number;
  return RATMO_OK;
}

static ratmo_status read_choice(long *value, const option *which, const char *string,
                                context *ctx) {
  long index = 1;
  for (const char *choice = which->argument; *choice; index++) {
    size_t length = strcspn(choice, "|");
    if (strlen(string) == length && strncmp(choice, string, length) == 0) {
      *value = index;
      return RATMO_OK;
    }
    choice += length + (choice[length] == '|');
  }
  return FAIL(ctx, RATMO_BAD_INPUT, "--%s takes one of %s", which->name, which->argument);
}

static void set_text(char **place, const char *value) {
  AUTO(text) copy = {0};
  if (value) text_put(&copy, value);
  memory_free(*place);
  *place = value ? text_release(&copy) : NULL;
}

ratmo_status option_set(context *ctx, const option *which, const char *value) {
  void *place = (char *)&ctx->options + which->offset;
  if (which->type == OPTION_TEXT) {
    set_text(place, value);
  } else if (which->type == OPTION_SWITCH) {
    if (value && strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
      return FAIL(ctx, RATMO_BAD_INPUT, "--%s is a switch: true or false", which->name);
    *(bool *)place = value && strcmp(value, "true") == 0;
  } else if (!value) {
    *(long *)place = which->otherwise;
  } else {
    return (which->type == OPTION_INTEGER ? read_integer : read_choice)(place, which, value, ctx);
  }
  return RATMO_OK;
}

bool option_get(text *value, const context *ctx, const option *which) {
  const void *place = (const char *)&ctx->options + which->offset;
  if (which->type == OPTION_SWITCH || which->type == OPTION_TEXT) {
    const char *string = which->type == OPTION_TEXT ? *(char *const *)place
                         : *(const bool *)place     ? "true"
                                                    : NULL;
    if (string) text_put(value, string);
    return string != NULL;
  }
  long number = *(const long *)place;
  if (number == which->otherwise) return false;
  if (which->type == OPTION_INTEGER) {
    text_printf(value, "%ld", number);
    return true;
  }
  const char *choice = which->argument;
  while (--number > 0) choice += strcspn(choice, "|") + 1;
  text_append(value, choice, (long)strcspn(choice, "|"));
  return true;
}

void options_reset(context *ctx) {
  for (const option *which = option_table; which->name; which++) option_set(ctx, which, NULL);
}

void options_copy(context *to, const context *from) {
  options_reset(to);
  to->options = from->options;
  for (const option *which = option_table; which->name; which++) {
    if (which->type != OPTION_TEXT) continue;
    char **place = (char **)((char *)&to->options + which->offset);
    const char *value = *place;
    *place = NULL;
    set_text(place, value);
  }
}

void context_clear(context *ctx) {
  options_reset(ctx);
  text_clear(&ctx->message);
}
