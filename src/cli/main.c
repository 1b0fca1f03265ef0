#include "cli/cli.h"

#include <signal.h>
#include <stdarg.h>

#include <flint/flint.h>

int cli_fail(int status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)fputs("ratmo: ", stderr);
  (void)vfprintf(stderr, format, arguments);
  (void)fputs("\n", stderr);
  va_end(arguments);
  return status;
}

static int dispatch(const invocation *call) {
  if (call->version) return cli_version();
  if (call->help) return cli_help(call->command);
  if (!call->command) return cli_fail(RATMO_BAD_INPUT, "a command is needed; see 'ratmo --help'");
  return call->command->run(call);
}

int main(int argc, char **argv) {
  (void)signal(SIGPIPE, SIG_IGN); /* a closed pipe is then an error that can be named */
  invocation call = {.context = ratmo_context_new()};
  int status = cli_parse(&call, argc, argv);
  if (status == 0) status = dispatch(&call);
  ratmo_context_free(call.context);
  flint_cleanup();
  return status;
}
