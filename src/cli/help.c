/* --help and --version. */
#include "cli/cli.h"

#include <string.h>
#include <yajl/yajl_version.h>

#if __FLINT_RELEASE < 30000
#include <calcium/calcium.h>
#endif

static int print(const text *out) {
  return cli_write_file(NULL, text_get(out), (size_t)out->length);
}

static void describe(text *out, const char *name, const char *argument, const char *help) {
  long start = out->length;
  text_printf(out, "  --%s ", name);
  for (const char *c = argument; c && *c; c++) {
    text_append(out, c, 1);
    if (*c == '|' && out->length - start > 72) {
      text_put(out, "\n");
      start = out->length;
      text_repeat(out, ' ', 5 + (long)strlen(name));
    }
  }
  if (out->length - start > 26) {
    text_put(out, "\n");
    start = out->length;
  }
  text_repeat(out, ' ', 28 - (out->length - start));
  text_printf(out, "%s\n", help);
}

/* The options of one command, or with NULL those of all. Its own table decides where one stands. */
static void describe_options(text *out, const option_list *L, const command *user) {
  AUTO(text) shown = {0};
  for (const option_use *use = L->at; use < L->at + L->length; use++) {
    const char *name = use->which->name;
    const option *own = user ? option_find(user->options, name) : NULL;
    bool takes = user ? words_include(use->commands, user->name) : !use->commands;
    if (!takes || (own && own != use->which) || words_include(shown.bytes, name)) continue;
    const option *which = use->which->help ? use->which : option_list_find(L, name, 0);
    describe(out, name, which->argument, which->help);
    text_printf(&shown, "%s ", name);
  }
}

static void summarize(text *out, const command *which) {
  if (which == &command_batch) cli_list_batch_commands(out);
  text_printf(out, "%s\n", which->summary);
}

/* Whether it takes options of reading that its help does not repeat; --encoding stands for them. */
static bool takes_more_of_synth(const option_list *L, const command *which) {
  AUTO(context) ctx = {0};
  AUTO(text) own = {0};
  describe_options(&own, L, which);
  return strstr(which->operands, "FILE") && !strstr(text_get(&own), "--encoding") &&
         option_check_command(L, "encoding", which, &ctx) == RATMO_OK;
}

static void describe_command(text *out, const option_list *L, const command *which) {
  AUTO(text) own = {0};
  text_printf(out, "Usage: ratmo %s %s [options]\n  ", which->name, which->operands);
  summarize(out, which);
  text_printf(out, "\nExample:\n  %s\n", which->example);
  describe_options(&own, L, which);
  if (own.length > 0) text_printf(out, "\nOptions:\n%s", text_get(&own));
  if (which == &command_export) {
    text_put(out, "\nFormats:");
    for (const export_format *const *format = format_table; *format; format++)
      if (!(*format)->unlisted) text_printf(out, " %s", (*format)->name);
    text_put(out, "\n");
  }
  if (takes_more_of_synth(L, which))
    text_put(out, "\nFor the options that tell how to read FILE, see 'ratmo synth --help'.\n");
  text_put(out, "\nCommon options:\n");
  describe_options(out, L, NULL);
}

int cli_help(const invocation *call) {
  AUTO(text) out = {0};
  if (call->command) {
    describe_command(&out, &call->options, call->command);
    return print(&out);
  }
  text_put(&out, "Usage: ratmo COMMAND FILE [options]\n"
                 "Designs rational motions and the linkages that perform them, with proofs.\n\n"
                 "Commands:\n");
  for (long k = 0; cli_command(k); k++) {
    text_printf(&out, "  %-13s", cli_command(k)->name);
    summarize(&out, cli_command(k));
  }
  text_printf(&out, "\nExample:\n  %s\n\n", cli_command(0)->example);
  text_put(&out,
           "FILE is a table, a JSON problem or a saved document; - is standard input.\n"
           "Exit status: 0 a result, 1 a proved \"no\", 2 bad input, 3 undecided.\n"
           "'ratmo COMMAND --help' shows a command's options; --version shows the version.\n");
  return print(&out);
}

int cli_version(void) {
  AUTO(text) out = {0};
  text_printf(&out, "ratmo %s\nGMP %s, MPFR %s, FLINT %s, ", ratmo_version(), gmp_version,
              mpfr_get_version(), flint_version);
#if __FLINT_RELEASE < 30000
  text_printf(&out, "Arb %s, Antic %s, Calcium %s, ", arb_version, ANTIC_VERSION,
              calcium_version());
#endif
  int yajl = yajl_version();
  text_printf(&out, "yajl %d.%d.%d\n", yajl / 10000, yajl / 100 % 100, yajl % 100);
  return print(&out);
}
