#include "base/context.h"

#include "base/escape.h"

#include <string.h>

/* A message is one line of UTF-8, whatever it quotes. */
static void replace_message(context *ctx, text *message) {
  text_truncate(&ctx->message, 0);
  escape_terminal(&ctx->message, text_get(message));
  text_clear(message);
}

/* `max-factorizations` is --max-factorizations or max_factorizations, and `arith ball` is
   --arith ball or arith="ball". */
static void write_option(text *out, const char *name, long length, bool keyword) {
  long end = (long)strcspn(name, " `");
  const char *value = name + end + 1;
  if (!keyword) {
    text_printf(out, "--%.*s", (int)length, name);
    return;
  }
  for (long i = 0; i < end; i++) text_append(out, name[i] == '-' ? "_" : name + i, 1);
  if (end == 6 && strncmp(name, "lambda", 6) == 0) text_put(out, "_"); /* Python reserves it */
  if (end < length)
    text_printf(out, *value >= 'a' || strspn(value, "XYZ") == 3 ? "=\"%.*s\"" : "=%.*s",
                (int)(length - end - 1), value);
}

static void write_message(text *out, const context *ctx, const char *format, va_list arguments) {
  AUTO(text) worded = {0};
  for (const char *start, *end; (start = strchr(format, '`')) && (end = strchr(start + 1, '`'));
       format = end + 1) {
    text_append(&worded, format, start - format);
    write_option(&worded, start + 1, end - start - 1, ctx->keywords);
  }
  text_put(&worded, format);
  text_vprintf(out, text_get(&worded), arguments);
}

void context_say(context *ctx, const char *format, ...) {
  text message = {0}; /* built apart, since an argument may be the old message */
  va_list arguments;
  va_start(arguments, format);
  write_message(&message, ctx, format, arguments);
  va_end(arguments);
  replace_message(ctx, &message);
}

void context_locate(context *ctx, const char *format, ...) {
  text message = {0};
  va_list arguments;
  va_start(arguments, format);
  write_message(&message, ctx, format, arguments);
  va_end(arguments);
  text_printf(&message, ": %s", text_get(&ctx->message));
  replace_message(ctx, &message);
}

ratmo_status context_tick(context *ctx, const char *stage, double fraction) {
  if (ctx->progress && ctx->progress(ctx->progress_data, stage, fraction))
    return FAIL(ctx, RATMO_UNDECIDED, "stopped while %s", stage);
  return RATMO_OK;
}

void context_clear(context *ctx) {
  for (long i = 0; i < ctx->options.length; i++) memory_free(ctx->options.at[i].text);
  memory_free(ctx->options.at);
  text_clear(&ctx->message);
  *ctx = (context){0};
}

context context_branch(const context *ctx, bool same_options) {
  context branch = *ctx;
  settings *own = &branch.options;
  branch.message = (text){0};
  own->capacity = own->length + 1;
  own->at = memory_new(own->capacity, sizeof(setting));
  for (long i = 0; i < own->length; i++) {
    setting S = ctx->options.at[i];
    if (!same_options) S.value = S.otherwise;
    S.text = same_options && S.text ? memory_copy(S.text, (long)strlen(S.text)) : NULL;
    own->at[i] = S;
  }
  return branch;
}

ratmo_status context_merge(context *ctx, const context *branch, ratmo_status status) {
  return status == RATMO_OK ? status : FAIL(ctx, status, "%s", text_get(&branch->message));
}
