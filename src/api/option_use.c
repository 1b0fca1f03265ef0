/* Which commands and formats an option serves. */
#include "api/options.h"

#include <string.h>

bool option_lists(const char *commands, const char *name) {
  for (const char *word = commands; *word; word += strspn(word, " ")) {
    size_t length = strcspn(word, " ");
    if (length == strlen(name) && strncmp(word, name, length) == 0) return true;
    word += length;
  }
  return false;
}

/* Of the options of synth, these act only when it solves; the others tell how to read. */
static const char solving[] =
    "times raise-degree family lambda seed max-factorizations all exact linkage no-linkages";

static ratmo_status refuse(const char *name, const char *owners, const char *user, context *ctx) {
  AUTO(text) list = {0};
  for (const char *c = owners; *c; c++) text_printf(&list, "%s%c", *c == ' ' ? "," : "", *c);
  return FAIL(ctx, RATMO_BAD_INPUT, "--%s is an option of %s, not of %s", name, text_get(&list),
              user);
}

ratmo_status option_check_command(const char *name, const char *commands, const char *command,
                                  bool solves, context *ctx) {
  if (!commands || option_lists(commands, command)) return RATMO_OK;
  if (strcmp(command, "verify") == 0 && option_lists(solving, name)) solves = false;
  if (solves && (option_lists(commands, "synth") || option_lists(commands, "factor")))
    return RATMO_OK;
  return refuse(name, commands, command, ctx);
}

ratmo_status options_check_format(const char *format, context *ctx) {
  static const char models[] = "csv svg stl scad mjcf html";
  static const char *const takers[][2] = {
      {"radius", models},  {"offsets", models}, {"angle", "svg stl"},  {"scale", "stl scad mjcf"},
      {"pin", "scad"},     {"play", "scad"},    {"trajectory", "csv"}, {"from-angle", "csv"},
      {"to-angle", "csv"}, {"steps", "csv"},    {"duration", "csv"}};
  AUTO(text) value = {0};
  for (long i = 0; i < COUNT_OF(takers); i++)
    if (option_get(&value, ctx, option_find(takers[i][0])) && !option_lists(takers[i][1], format))
      return refuse(takers[i][0], takers[i][1], format, ctx);
  if (!option_lists("json jsonl", format)) return RATMO_OK;
  for (const option *which = option_table; which->name; which++)
    if (option_lists(solving, which->name) && option_get(&value, ctx, which))
      return FAIL(ctx, RATMO_BAD_INPUT, "%s is the input as it was read; give --%s to synth",
                  format, which->name);
  return RATMO_OK;
}
