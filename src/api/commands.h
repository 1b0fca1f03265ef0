/* The commands of ratmo_run, and the formats of ratmo_write. The command's help reads them too. */
#ifndef RATMO_API_COMMANDS_H
#define RATMO_API_COMMANDS_H

#include "api/handle.h"

/* Fills in the empty `result`. It is handed out unless it is still HANDLE_READ afterwards, or the
   status is RATMO_BAD_INPUT. */
typedef ratmo_status command_function(ratmo_document *result, const ratmo_document *input,
                                      context *ctx);

typedef struct {
  const char *name;
  command_function *run;
} command;

typedef ratmo_status format_function(text *out, const ratmo_document *input, context *ctx);

typedef struct {
  const char *name;
  format_function *write;
} output_format;

/* Both end with an entry without a name. */
extern const command command_table[];
extern const output_format format_table[];

command_function run_synth, run_interpolate, run_factor, run_verify;
command_function run_eval, run_locate, run_mobility, run_clearance, run_layout;
format_function write_csv, write_svg, write_stl, write_scad, write_mjcf;
command_function run_audit;
ratmo_status command_run(ratmo_document *result, const command *which, const ratmo_document *input,
                         context *ctx);
/* Runs a command with as many digits as it takes to round every value of its result. */
ratmo_status run_rounded(ratmo_document *result, const command *which, const ratmo_document *input,
                         context *ctx);
format_function write_report, write_json, write_json_line;
format_function write_latex, write_maple, write_mathematica, write_sympy, write_gp;
format_function write_html;

#endif
