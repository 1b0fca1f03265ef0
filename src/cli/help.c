/* --help and --version. */
#include "cli/cli.h"

#include "api/commands.h"
#include "api/options.h"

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
  text_printf(out, "  --%s %s", name, argument ? argument : "");
  if (out->length - start > 26) {
    text_put(out, "\n");
    start = out->length;
  }
  text_repeat(out, ' ', 28 - (out->length - start));
  text_printf(out, "%s\n", help);
}

/* The options of one command, or with NULL those of all. */
static void describe_options(text *out, const char *name) {
  for (const option *which = option_table; which->name; which++)
    if (name ? which->commands && option_lists(which->commands, name) : !which->commands)
      describe(out, which->name, which->argument, which->help);
  for (const own_option *own = own_options; own->name; own++)
    if (name ? own->commands && option_lists(own->commands, name) : !own->commands)
      describe(out, own->name, own->argument, own->help);
}

static void describe_command(text *out, const subcommand *which) {
  AUTO(text) own = {0};
  text_printf(out, "Usage: ratmo %s %s [options]\n  %s\n\nExample:\n  %s\n", which->name,
              which->operands, which->summary, which->example);
  describe_options(&own, which->name);
  if (own.length > 0) text_printf(out, "\nOptions:\n%s", text_get(&own));
  if (which->run == cli_export) {
    text_put(out, "\nFormats:");
    for (const output_format *format = format_table; format->name; format++)
      text_printf(out, " %s", format->name);
    text_put(out, "\n");
  }
  text_put(out, "\nCommon options:\n");
  describe_options(out, NULL);
}

int cli_help(const subcommand *which) {
  AUTO(text) out = {0};
  if (which) {
    describe_command(&out, which);
    return print(&out);
  }
  text_put(&out, "Usage: ratmo COMMAND FILE [options]\n"
                 "Designs rational motions and the linkages that perform them, with proofs.\n\n"
                 "Commands:\n");
  for (which = subcommands; which->name; which++)
    text_printf(&out, "  %-13s%s\n", which->name, which->summary);
  text_printf(&out, "\nExample:\n  %s\n\n", subcommands->example);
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
