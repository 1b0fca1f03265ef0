/* What the name of the output file says, and what it must not be. */
#include "base/memory.h"
#include "cli/cli.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

const char *cli_format_of_output(const invocation *call) {
  static const char *const formats[][2] = {
      {".json", "json"}, {".jsonl", "jsonl"}, {".csv", "csv"},        {".svg", "svg"},
      {".stl", "stl"},   {".scad", "scad"},   {".html", "html"},      {".xml", "mjcf"},
      {".tex", "latex"}, {".mpl", "maple"},   {".wl", "mathematica"}, {".py", "sympy"},
      {".gp", "gp"},     {".mjcf", "mjcf"}};
  const char *extension = call->output ? strrchr(call->output, '.') : NULL;
  for (long i = 0; extension && i < COUNT_OF(formats); i++)
    if (strcasecmp(extension, formats[i][0]) == 0) return formats[i][1];
  return NULL;
}

bool cli_wants_json(const invocation *call) {
  const char *format = cli_format_of_output(call);
  return call->json || (format && strncmp(format, "json", 4) == 0);
}

bool cli_wants_one_line(const invocation *call) {
  const char *format = cli_format_of_output(call);
  return format && strcmp(format, "jsonl") == 0;
}

static bool is_same_file(const char *input, const char *output) {
  struct stat a, b;
  int failed = strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &a) : stat(input, &a);
  return !failed && stat(output, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

int cli_check_output(const invocation *call) {
  if (!call->output) return 0;
  for (int i = 0; i < call->operand_count; i++)
    if (is_same_file(call->operands[i], call->output))
      return cli_fail(RATMO_BAD_INPUT, "the output would replace the input %s; name another file",
                      call->output);
  if (!cli_format_of_output(call) || cli_wants_json(call) || call->command->run == cli_export)
    return 0;
  return cli_fail(RATMO_BAD_INPUT,
                  "%s writes a report or JSON; a file like %s is for 'ratmo export'",
                  call->command->name, call->output);
}
