#include "base/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool words_include(const char *list, const char *word) {
  size_t length = strlen(word);
  for (const char *c = list; c && length > 0 && (c = strstr(c, word)); c++)
    if ((c == list || c[-1] == ' ') && (!c[length] || c[length] == ' ')) return !strchr(word, ' ');
  return false;
}

const option *option_find(const option *table, const char *name) {
  for (const option *which = table; which && which->name; which++)
    if (strcmp(which->name, name) == 0) return which;
  return NULL;
}

static setting *find(const context *ctx, const char *name) {
  for (long i = 0; i < ctx->options.length; i++) {
    setting *S = ctx->options.at + i;
    if (*S->name == *name && strcmp(S->name, name) == 0) return S;
  }
  return NULL;
}

long option_value(const context *ctx, const char *name) {
  const setting *S = find(ctx, name);
  return S ? S->value : 0;
}

const char *option_text(const context *ctx, const char *name) {
  const setting *S = find(ctx, name);
  return S ? S->text : NULL;
}

bool option_given(const context *ctx, const char *name) {
  const setting *S = find(ctx, name);
  return S && S->value != S->otherwise;
}

bool option_get(text *value, const context *ctx, const char *name) {
  if (!option_given(ctx, name)) return false;
  const setting *S = find(ctx, name);
  if (S->text)
    text_put(value, S->text);
  else
    text_integer(value, S->value);
  return true;
}

const char *option_spell(text *out, const context *ctx, const char *name) {
  if (!ctx->keywords) text_put(out, "--");
  for (const char *c = name; *c; c++) text_append(out, ctx->keywords && *c == '-' ? "_" : c, 1);
  if (ctx->keywords && strcmp(name, "lambda") == 0) text_put(out, "_");
  return text_get(out);
}

static void store(context *ctx, const option *which, long value, const char *string) {
  char *copy = string ? memory_copy(string, (long)strlen(string)) : NULL;
  settings *all = &ctx->options;
  setting *S = find(ctx, which->name);
  if (!S) {
    all->at = memory_grow(all->at, &all->capacity, all->length + 1, sizeof *S);
    S = all->at + all->length++;
  }
  memory_free(S->text);
  *S = (setting){which->name, value, which->otherwise, copy};
}

void option_set_value(context *ctx, const option *which, long value) {
  store(ctx, which, value, NULL);
}

void option_unset(context *ctx, const char *name) {
  const setting *S = find(ctx, name);
  if (S) store(ctx, &(option){.name = S->name, .otherwise = S->otherwise}, S->otherwise, NULL);
}

/* Counted from 1, or 0 if the string is none of them. */
static long find_choice(const char *choices, const char *string) {
  for (long index = 1; *choices; index++) {
    size_t length = strcspn(choices, "|");
    if (strlen(string) == length && strncmp(choices, string, length) == 0) return index;
    choices += length + (choices[length] == '|');
  }
  return 0;
}

ratmo_status option_integer(long *value, const char *name, const char *string, long least,
                            long most, context *ctx) {
  AUTO(text) shown = {0};
  char *end;
  errno = 0;
  *value = strtol(string, &end, 10);
  if (!errno && end > string && !*end && least <= *value && *value <= most) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "%s takes a whole number from %ld to %ld",
              option_spell(&shown, ctx, name), least, most);
}

ratmo_status option_set(context *ctx, const option *which, const char *value) {
  AUTO(text) shown = {0};
  long number = value ? 1 : which->otherwise;
  if (value && which->type == OPTION_SWITCH) number = find_choice("false|true", value) - 1;
  if (value && which->type == OPTION_SWITCH && number < 0)
    return FAIL(ctx, RATMO_BAD_INPUT, "%s is a switch: true or false",
                option_spell(&shown, ctx, which->name));
  if (value && which->type == OPTION_CHOICE) number = find_choice(which->argument, value);
  if (value && which->type == OPTION_CHOICE && number == 0)
    return FAIL(ctx, RATMO_BAD_INPUT, "%s takes one of %s", option_spell(&shown, ctx, which->name),
                which->argument);
  if (value && which->type == OPTION_INTEGER)
    TRY(option_integer(&number, which->name, value, which->least, which->most, ctx));
  store(ctx, which, number, which->type == OPTION_INTEGER ? NULL : value);
  return RATMO_OK;
}
