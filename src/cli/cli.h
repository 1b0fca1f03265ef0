/* The ratmo command. */
#ifndef RATMO_CLI_H
#define RATMO_CLI_H

#include "ratmo.h"

#include <stdbool.h>

/* A command line. The options of the library have gone into the context. */
typedef struct {
  ratmo_context *context;
  const struct subcommand *command;
  char **operands;
  int operand_count;
  /* The options that the command handles itself; cli/arguments.c has their table. */
  const char *json, *output, *poly, *format, *timeout, *help, *version;
  const char *jobs, *shard, *points, *grid, *list, *sample, *kernel, *no_symmetry;
  const char *port, *no_browser;
} invocation;

typedef struct subcommand {
  const char *name;
  int (*run)(const invocation *call);
  const char *operands, *summary, *example;
} subcommand;

/* Ends with an entry without a name. */
extern const subcommand subcommands[];

typedef struct {
  const char *name;
  size_t offset;        /* of its string in `invocation`; a switch gets "" */
  const char *argument; /* NULL for a switch */
  const char *commands; /* whose help lists it, separated by spaces; NULL for all */
  const char *help;
} own_option;

extern const own_option own_options[];

/* These return an exit status, and have printed a message unless it is 0. */
int cli_parse(invocation *call, int argc, char **argv);
int cli_read_integer(long *value, const char *name, const char *string, long least, long most);
int cli_help(const subcommand *command); /* NULL for the overview */
int cli_version(void);

/* Prints "ratmo: MESSAGE" on standard error, and returns the status. */
int cli_fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Reads a file, or standard input for "-", up to the limit on its size. Release *bytes with free.
 */
int cli_read_file(char **bytes, size_t *length, const char *path);
/* Replaces the file in one step, or writes to standard output if `path` is NULL or "-". */
int cli_write_file(const char *path, const char *bytes, size_t length);

/* Output that is written piece by piece. A file is written beside its place and renamed at the
   end, so that a failure leaves an earlier one whole. */
typedef struct {
  FILE *stream;
  const char *name;
  char *target, *draft; /* NULL for standard output, a device or a pipe */
} cli_output;

int cli_open_output(cli_output *out, const char *path);
/* With `keep`, puts the file in place and reports any failure to write; without, discards it. */
int cli_close_output(cli_output *out, bool keep);

/* The document that the one operand or --poly names. */
int cli_read_input(ratmo_document **input, const invocation *call);
/* The format that the name of the output file stands for, or NULL. */
const char *cli_format_of_output(const invocation *call);
bool cli_wants_json(const invocation *call);
bool cli_wants_one_line(const invocation *call);
/* Refuses an output that would destroy an input, or whose name promises another format. */
int cli_check_output(const invocation *call);

/* Reads the input, runs the library's command of the same name, and writes the result. */
int cli_run(const invocation *call);
int cli_export(const invocation *call);
int cli_design(const invocation *call);
int cli_batch(const invocation *call);
int cli_census(const invocation *call);
int cli_merge(const invocation *call);
int cli_sweep(const invocation *call);

#endif
