/* Reading the command line. */
#include "cli/cli.h"

#include "api/options.h"
#include "cli/suggest.h"

#include <string.h>

const own_option own_options[] = {
    {"poly", offsetof(invocation, poly), "EXPR", "factor export",
     "a motion polynomial in t, i, j, k and eps, in the place of FILE"},
    {"format", offsetof(invocation, format), "F", "export",
     "the format to write (default: by the name after -o)"},
    {"points", offsetof(invocation, points), "N", "census", "how many points a tuple has"},
    {"grid", offsetof(invocation, grid), "AxBxC", "census",
     "the points along each side of the grid"},
    {"list", offsetof(invocation, list), NULL, "census",
     "write the degenerate tuples as problems for batch"},
    {"sample", offsetof(invocation, sample), "N", "census",
     "classify N random tuples, chosen by --seed"},
    {"no-symmetry", offsetof(invocation, no_symmetry), NULL, "census",
     "visit every tuple, and not one of each orbit"},
    {"kernel", offsetof(invocation, kernel), "NAME", "census",
     "avx512, avx2 or portable (default: the fastest here)"},
    {"jobs", offsetof(invocation, jobs), "N", "batch census",
     "threads (default: one for each core)"},
    {"shard", offsetof(invocation, shard), "K/N", "batch census",
     "do part K of N, for merge; with -o, resume where a run stopped"},
    {"port", offsetof(invocation, port), "N", "design", "listen on this port, not on any free one"},
    {"no-browser", offsetof(invocation, no_browser), NULL, "design", "only print the address"},
    {"json", offsetof(invocation, json), NULL, NULL, "write JSON in the place of the report"},
    {"output", offsetof(invocation, output), "FILE", NULL,
     "(or -o) write to FILE; a name that ends in .json implies --json"},
    {"timeout", offsetof(invocation, timeout), "SECONDS", NULL,
     "stop after this time, with exit status 3"},
    {"help", offsetof(invocation, help), NULL, NULL, "(or -h) show this help"},
    {"version", offsetof(invocation, version), NULL, "", "show the version"},
    {0}};

static int set_command(invocation *call, const char *name) {
  suggestion best = suggestion_start(name);
  if (strcmp(name, "help") == 0) call->help = "";
  for (const subcommand *command = subcommands; command->name; command++) {
    if (strcmp(command->name, name) == 0) call->command = command;
    suggestion_consider(&best, command->name);
  }
  if (call->command || strcmp(name, "help") == 0) return 0;
  if (strpbrk(name, "./"))
    return cli_fail(RATMO_BAD_INPUT, "a command is needed; did you mean 'ratmo synth %s'?", name);
  return suggestion_refuse("command", "", &best);
}

static int refuse_option(const char *name) {
  suggestion best = suggestion_start(name);
  for (const own_option *own = own_options; own->name; own++) suggestion_consider(&best, own->name);
  for (const option *which = option_table; which->name; which++)
    suggestion_consider(&best, which->name);
  return suggestion_refuse("option", "--", &best);
}

static const own_option *own_find(const char *name) {
  for (const own_option *own = own_options; own->name; own++)
    if (strcmp(own->name, name) == 0) return own;
  return NULL;
}

/* `rest` points at the next word, and moves past it if that is the option's value. */
static int set_option(invocation *call, const char *name, const char *value, char ***rest) {
  const own_option *own = own_find(name);
  const option *which = own ? NULL : option_find(name);
  if (!own && !which) return refuse_option(name);
  bool is_switch = which ? which->type == OPTION_SWITCH : !own->argument;
  if (is_switch && value) return cli_fail(RATMO_BAD_INPUT, "--%s takes no value", name);
  if (!is_switch && !value && !**rest)
    return cli_fail(RATMO_BAD_INPUT, "--%s needs a value: %s", name,
                    which ? which->argument : own->argument);
  if (!is_switch && !value) value = *(*rest)++;
  if (!which) {
    *(const char **)((char *)call + own->offset) = is_switch ? "" : value;
    return 0;
  }
  if (ratmo_set_option(call->context, name, is_switch ? "true" : value) == RATMO_OK) return 0;
  return cli_fail(RATMO_BAD_INPUT, "%s, not '%s'", ratmo_message(call->context), value);
}

static int read_option(invocation *call, char *word, char ***rest) {
  if (strcmp(word, "-h") == 0) return set_option(call, "help", NULL, rest);
  if (word[1] != '-' && (own_find(word + 1) || option_find(word + 1)))
    return cli_fail(RATMO_BAD_INPUT, "there is no option '%s'; did you mean '-%s'?", word, word);
  if (word[1] == 'o') return set_option(call, "output", word[2] ? word + 2 : NULL, rest);
  if (word[1] != '-')
    return cli_fail(RATMO_BAD_INPUT, "there is no option '%s'; long options begin with --", word);
  char *equals = strchr(word, '=');
  if (equals) *equals = '\0';
  return set_option(call, word + 2, equals ? equals + 1 : NULL, rest);
}

/* The options of batch go to the command that it runs. */
static int check_option(const invocation *call, const char *name, const char *commands) {
  const char *command = call->command->name;
  if (commands && strcmp(command, "batch") == 0 && !option_lists(commands, command)) {
    if (call->operand_count == 0) return 0;
    command = call->operands[0];
  }
  if (option_check_command(name, commands, command, strstr(call->command->operands, "FILE"),
                           call->context) == RATMO_OK)
    return 0;
  return cli_fail(RATMO_BAD_INPUT, "%s", ratmo_message(call->context));
}

/* An option that would do nothing is refused: `synth --format svg` must not write a report. */
static int check_options(const invocation *call) {
  AUTO(text) value = {0};
  int status = 0;
  for (const option *which = option_table; which->name && !status; which++)
    if (option_get(&value, call->context, which))
      status = check_option(call, which->name, which->commands);
  for (const own_option *own = own_options; own->name && !status; own++)
    if (*(const char *const *)((const char *)call + own->offset))
      status = check_option(call, own->name, own->commands);
  return status;
}

int cli_parse(invocation *call, int argc, char **argv) {
  bool options_ended = false;
  call->operands = argv; /* operands move to the front, over words already read */
  for (char **rest = argv + (argc > 0); *rest;) {
    char *word = *rest++;
    int status = 0;
    if (!options_ended && strcmp(word, "--") == 0)
      options_ended = true;
    else if (!options_ended && word[0] == '-' && word[1])
      status = read_option(call, word, &rest);
    else if (!call->command)
      status = set_command(call, word);
    else
      call->operands[call->operand_count++] = word;
    if (status) return status;
  }
  return call->command && !call->help && !call->version ? check_options(call) : 0;
}

int cli_read_integer(long *value, const char *name, const char *string, long least, long most) {
  AUTO(context) ctx = {0};
  if (option_integer(value, name, string, least, most, &ctx) == RATMO_OK) return 0;
  return cli_fail(RATMO_BAD_INPUT, "%s, not '%s'", ratmo_message(&ctx), string);
}
