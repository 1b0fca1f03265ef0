#include "base/context.h"

#include "base/escape.h"

/* A message is one line of UTF-8, whatever it quotes. */
static void replace_message(context *ctx, text *message) {
  text_truncate(&ctx->message, 0);
  escape_terminal(&ctx->message, text_get(message));
  text_clear(message);
}

void context_say(context *ctx, const char *format, ...) {
  text message = {0}; /* built apart, since an argument may be the old message */
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  replace_message(ctx, &message);
}

void context_locate(context *ctx, const char *format, ...) {
  text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  text_printf(&message, ": %s", text_get(&ctx->message));
  replace_message(ctx, &message);
}

ratmo_status context_tick(context *ctx, const char *stage, double fraction) {
  if (ctx->progress && ctx->progress(ctx->progress_data, stage, fraction))
    return FAIL(ctx, RATMO_UNDECIDED, "stopped while %s", stage);
  return RATMO_OK;
}
