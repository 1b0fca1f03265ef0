#include "command/options.h"

#include <limits.h>
#include <string.h>

#define LINKAGE_FORMATS "csv svg stl scad step workshop mjcf html"

static const option arithmetic_options[] = {
    INTEGER_OPTION("digits", "N", 1, MAX_DIGITS, 17,
                   "correct digits of every enclosure (default 17)", .flags = OPTION_DESIGNER),
    CHOICE_OPTION("convention", "study|robotics|plain",
                  "how the dual part gives the translation (default study)",
                  .flags = OPTION_DESIGNER),
    CHOICE_OPTION("arith", "exact|ball|double", "the arithmetic (default exact)"),
    INTEGER_OPTION("prec", "BITS", 2, MAX_PRECISION / 2, 0, "bits of ball arithmetic (default 128)",
                   .flags = OPTION_REFINES),
    CHOICE_OPTION("round", "double", "write JSON with every value correctly rounded",
                  .commands = "synth interpolate factor eval locate"),
    {0}};

static const option result_options[] = {
    TEXT_OPTION("times", "LIST", "when each point or pose is reached, such as 0,1/3,1,inf; or free",
                .commands = "synth interpolate audit census sweep",
                .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_DESIGNER),
    INTEGER_OPTION("solution", "K", 0, 999, -1, "which solution for free times, counted from 0",
                   .commands = "synth interpolate",
                   .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_DESIGNER),
    SWITCH_OPTION("raise-degree", "where no motion exists, return one of higher degree",
                  .commands = "synth interpolate",
                  .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_REMEMBERED | OPTION_DESIGNER),
    INTEGER_OPTION("family", "1|2", 1, 2, 0, "which of the two families through four poses",
                   .commands = "synth interpolate",
                   .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_DESIGNER),
    TEXT_OPTION("lambda", "LIST", "the parameters of a family through poses, such as 1/2",
                .commands = "synth interpolate",
                .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_DESIGNER),
    INTEGER_OPTION("seed", "N", 0, LONG_MAX, 0,
                   "another member of an infinite family, another search or sample",
                   .commands = "synth interpolate factor census layout",
                   .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_REMEMBERED | OPTION_DESIGNER),

    CHOICE_OPTION("guide", "pose|path",
                  "what the tool must be given (default: path for a curve, else pose)",
                  .commands = "synth factor",
                  .flags = OPTION_SOLVES | OPTION_SHAPES | OPTION_REMEMBERED | OPTION_DESIGNER),
    INTEGER_OPTION("max-factorizations", "N", 1, MAX_FACTORIZATIONS, DEFAULT_FACTORIZATIONS,
                   "list at most N factorizations (default 24)", .commands = "synth factor",
                   .flags = OPTION_SOLVES | OPTION_SHAPES),
    SWITCH_OPTION("all", "list every factorization, up to 40320", .commands = "synth factor",
                  .flags = OPTION_SOLVES | OPTION_SHAPES),
    SWITCH_OPTION("exact", "give irrational factors as algebraic numbers",
                  .commands = "synth factor export", .flags = OPTION_SOLVES | OPTION_REFINES),
    INTEGER_OPTION("linkage", "K", 0, MAX_LINKAGES - 1, -1,
                   "the linkage to work on, counted from 0",
                   .commands = "synth factor eval locate mobility clearance layout export",
                   .flags = OPTION_SOLVES | OPTION_DESIGNER),
    SWITCH_OPTION("mechanism", "work on the mechanism with one degree of freedom, not on a linkage",
                  .commands = "eval locate mobility clearance layout export",
                  .formats = LINKAGE_FORMATS, .flags = OPTION_DESIGNER),
    INTEGER_OPTION("component", "K", 0, 999, -1, "of an analysis: the curve to work on, from 0",
                   .commands = "synth factor export"),
    INTEGER_OPTION("circuit", "K", 0, 999, -1,
                   "html of an analysis: the curve's circuit, or the assembly, from 0",
                   .commands = "export", .formats = "html"),
    SWITCH_OPTION("no-linkages", "stop at the factorizations", .commands = "synth factor",
                  .flags = OPTION_SOLVES),
    SWITCH_OPTION("no-quality", "leave out the quality of the linkages, and its warning",
                  .commands = "synth factor", .flags = OPTION_SOLVES),

    TEXT_OPTION("angle", "DEG", "the driving angle, in degrees", .commands = "eval export",
                .formats = "svg stl step workshop", .flags = OPTION_DESIGNER),
    INTEGER_OPTION("drive", "JOINT", 0, 99999, -1, "the joint whose angle is the driving angle",
                   .commands = "eval locate mobility clearance export",
                   .formats = "csv svg stl step workshop mjcf html", .flags = OPTION_DESIGNER),
    TEXT_OPTION("tool", "LIST", "follow this point X,Y,Z or frame of the moving body",
                .commands = "eval locate export", .formats = LINKAGE_FORMATS,
                .flags = OPTION_DESIGNER),
    TEXT_OPTION("radius", "R", "of links and joints (default: the design's, or 1% of the task)",
                .commands = "clearance layout export", .formats = LINKAGE_FORMATS,
                .flags = OPTION_DESIGNER),
    CHOICE_OPTION("range", "stroke|cycle",
                  "where the parts must not touch (default: the design's, or cycle)",
                  .commands = "clearance layout", .flags = OPTION_DESIGNER),
    TEXT_OPTION("offsets", "LIST", "where the links meet the joints: two numbers for each joint",
                .commands = "clearance export", .formats = LINKAGE_FORMATS),
    {0}};

const option *option_next_shared(const option *which) {
  static const option *const tables[] = {arithmetic_options, reading_options, result_options};
  if (!which || which[1].name) return which ? which + 1 : *tables;
  for (long k = 1; k < COUNT_OF(tables); k++)
    if (option_find(tables[k - 1], which->name)) return tables[k];
  return NULL;
}

const option *option_shared(const char *name) {
  const option *which = option_next_shared(NULL);
  while (which && strcmp(which->name, name) != 0) which = option_next_shared(which);
  return which;
}

void option_override(context *ctx, const char *name, long value) {
  option_set_value(ctx, option_shared(name), value);
}

void options_shaping(text *out, const context *ctx) {
  for (const option *which = NULL; (which = option_next_shared(which));)
    if (which->flags & (OPTION_SHAPES | OPTION_REFINES) && option_get(out, ctx, which->name))
      text_printf(out, " for %s\n", which->name);
}

ratmo_status option_read_numbers(numvec *values, tower *T, const char *name, context *ctx) {
  AUTO(text) shown = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  numvec_clear(values);
  return input_read_numbers(values, T, option_text(ctx, name), option_spell(&shown, ctx, name),
                            ctx);
}

ratmo_status option_read_times(time_list *times, tower *T, const char *name, context *ctx) {
  AUTO(text) shown = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  return input_read_times(times, T, option_text(ctx, name), option_spell(&shown, ctx, name), ctx);
}

ratmo_status option_read_degrees(num *degrees, const char *name, long prec, context *ctx) {
  AUTO(text) shown = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  return input_read_degrees(degrees, option_text(ctx, name), option_spell(&shown, ctx, name), prec,
                            ctx);
}

ratmo_status option_read_number(num *x, const char *name, context *ctx) {
  AUTO(numvec) values = {0};
  AUTO(tower) T = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  TRY(option_read_numbers(&values, &T, name, ctx));
  if (values.length != 1) return FAIL(ctx, RATMO_BAD_INPUT, "`%s` takes one number", name);
  num_swap(x, values.at);
  return RATMO_OK;
}
