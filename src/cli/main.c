#include "cli/cli.h"

#include "base/escape.h"
#include "cli/watch.h"

#include <signal.h>
#include <stdarg.h>

#include <flint/flint.h>

int cli_fail(int status, const char *format, ...) {
  AUTO(text) message = {0}, line = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  escape_terminal(&line, text_get(&message));
  watch_hide();
  (void)fprintf(stderr, "ratmo: %s\n", text_get(&line));
  return status;
}

static int dispatch(const invocation *call) {
  if (call->version) return cli_version();
  if (call->help) return cli_help(call->command);
  if (!call->command) return cli_fail(RATMO_BAD_INPUT, "a command is needed; see 'ratmo --help'");
  int failed = cli_check_output(call);
  if (!failed) failed = watch_start(call->context, call->timeout);
  return failed ? failed : call->command->run(call);
}

int main(int argc, char **argv) {
  watch_memory();
  /* A closed pipe and a full quota are then errors that can be named. */
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
  invocation call = {.context = ratmo_context_new()};
  int status = cli_parse(&call, argc, argv);
  if (status == 0) status = dispatch(&call);
  watch_hide();
  ratmo_context_free(call.context);
  flint_cleanup();
  return status;
}
