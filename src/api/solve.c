/* The commands that make a document, and the one that proves it. */
#include "api/commands.h"

#include "api/options.h"
#include "document/doubles.h"
#include "io/input.h"
#include "io/output/report.h"
#include "number/decimal.h"
#include "number/value.h"
#include "verify/verify.h"

#include <string.h>

ratmo_status handle_problem(problem *task, const ratmo_document *input, context *ctx) {
  problem_set(task, &input->doc.task);
  if (ctx->options.convention) problem_convert(task, ctx->options.convention);
  if (!ctx->options.times || task->kind == PROBLEM_MOTION)
    return handle_pose_choice(task, input, ctx);
  AUTO(tower) T = {0};
  tower_cover(&T, task->values.at, task->values.length);
  timeline_clear(&task->times);
  TRY(input_read_times(&task->times, &T, ctx->options.times, "--times", ctx));
  return handle_pose_choice(task, input, ctx);
}

/* The options that choose among several answers. A document remembers them. */
static const char *const choosing[] = {"raise-degree", "seed"};

static ratmo_status recall_choices(json *choices, const ratmo_document *input, context *ctx) {
  const json *saved =
      input->kind == HANDLE_SOLVED ? &input->doc.choices : json_get(&input->tree, "options");
  for (long i = 0; i < COUNT_OF(choosing); i++) {
    const option *which = option_find(choosing[i]);
    const char *remembered = json_string(json_get(saved, choosing[i]));
    AUTO(text) value = {0};
    if (remembered && !option_get(&value, ctx, which)) TRY(option_set(ctx, which, remembered));
    if (option_get(&value, ctx, which)) json_add_string(choices, choosing[i], text_get(&value));
  }
  return RATMO_OK;
}

static bool is_in_doubles(const ratmo_document *input) {
  return input->doc.rounded || json_says(json_get(&input->tree, "arithmetic"), "double");
}

/* Whether the results are mere doubles, so that only the problem counts. */
static bool is_rounded(const ratmo_document *input) {
  return is_in_doubles(input) || json_get(&input->tree, "round");
}

static ratmo_status solve(document *doc, const ratmo_document *input, bool factor, context *ctx) {
  TRY(recall_choices(&doc->choices, input, ctx));
  TRY(handle_precision(&doc->precision, input, ctx));
  TRY(document_find_motion(doc, ctx));
  if (!factor) return RATMO_OK;
  TRY(document_factor(doc, ctx));
  return doc->loops.present ? check_linkage_option(doc->loops.length, ctx) : RATMO_OK;
}

/* Works in a copy of the context, so that remembered choices do not outlast the call. */
static ratmo_status solve_apart(document *doc, const ratmo_document *input, bool factor,
                                context *ctx) {
  AUTO(context) own = context_branch(ctx, true);
  return context_merge(ctx, &own, solve(doc, input, factor, &own));
}

static ratmo_status solve_as_asked(ratmo_document *result, const ratmo_document *input, bool factor,
                                   context *ctx) {
  result->kind = HANDLE_SOLVED;
  if (ctx->options.arith == ARITH_DOUBLE) return doubles_solve(&result->doc, factor, ctx);
  return solve_apart(&result->doc, input, factor, ctx);
}

static ratmo_status run_from_problem(ratmo_document *result, const ratmo_document *input,
                                     bool factor, context *ctx) {
  TRY(handle_problem(&result->doc.task, input, ctx));
  return solve_as_asked(result, input, factor, ctx);
}

ratmo_status run_synth(ratmo_document *result, const ratmo_document *input, context *ctx) {
  return run_from_problem(result, input, true, ctx);
}

ratmo_status run_interpolate(ratmo_document *result, const ratmo_document *input, context *ctx) {
  return run_from_problem(result, input, false, ctx);
}

static ratmo_status read_saved_motion(numvec *values, const json *table, context *ctx) {
  AUTO(tower) T = {0};
  for (long i = 0; i < json_length(table); i++) {
    ratmo_status status = json_length(table->items + i) == 8
                              ? RATMO_OK
                              : FAIL(ctx, RATMO_BAD_INPUT, "8 numbers are expected");
    for (long k = 0; k < 8 && status == RATMO_OK; k++)
      status = value_read(numvec_push(values), &T, table->items[i].items + k, ctx);
    if (status == RATMO_OK) continue;
    context_locate(ctx, "motion[%ld] (line %d)", i, table->items[i].line);
    return status == RATMO_NO ? RATMO_BAD_INPUT : status;
  }
  return RATMO_OK;
}

/* Where there is a motion beside points or poses, that motion is the problem. */
ratmo_status run_factor(ratmo_document *result, const ratmo_document *input, context *ctx) {
  problem *task = &result->doc.task;
  if (input->doc.task.kind != PROBLEM_MOTION) {
    numvec_set(&task->values, &input->doc.motion.all);
    if (input->kind == HANDLE_READ)
      TRY(read_saved_motion(&task->values, json_get(&input->tree, "motion"), ctx));
  }
  if (task->values.length == 0 || !vec_is_exact(task->values.at, task->values.length) ||
      is_rounded(input))
    return run_synth(result, input, ctx);
  task->kind = PROBLEM_MOTION;
  task->convention = input->doc.task.convention;
  if (ctx->options.convention) problem_convert(task, ctx->options.convention);
  return solve_as_asked(result, input, true, ctx);
}

static ratmo_status prove(document *doc, long proved[2], const ratmo_document *input,
                          context *ctx) {
  AUTO(json) spare = {0};
  if (json_get(&input->tree, "round"))
    return FAIL(ctx, RATMO_UNDECIDED,
                "the values are rounded, the problem's too; ratmo audit measures such a document");
  if (is_in_doubles(input))
    return FAIL(ctx, RATMO_UNDECIDED,
                "this document was computed in doubles and proves nothing; ratmo audit measures"
                " it, and ratmo synth solves it exactly");
  if (handle_saved_precision(input)) return handle_prove_box(doc, proved, input, ctx);
  problem_set(&doc->task, &input->doc.task);
  if (input->doc.fit.times.length > 0) timeline_set(&doc->task.times, &input->doc.fit.times);
  doc->digits = ctx->options.digits;
  return verify_document(doc, proved, handle_tree(&spare, input), digits_to_bits(doc->digits) + 192,
                         ctx);
}

static void describe_box_proof(ratmo_document *result, text *words, long at_centre) {
  json_add_integer(&result->tree, "claims_at_centre", at_centre);
  text_put(
      words,
      " For the whole input box, that rests on computing the balls again with the same solver. ");
  if (at_centre > 0)
    text_printf(words, "At its centre, %ld claims are also proved independently.", at_centre);
  else
    text_put(words, "There is no independent proof for this document.");
}

ratmo_status run_verify(ratmo_document *result, const ratmo_document *input, context *ctx) {
  AUTO(document) doc = {0};
  AUTO(text) words = {0};
  long proved[2] = {0};
  ratmo_status status = prove(&doc, proved, input, ctx);
  if (status == RATMO_OK) status = verify_design(proved, &doc, &input->tree, ctx);
  result->kind = HANDLE_ANSWER;
  json_add_string(&result->tree, "status",
                  status == RATMO_OK   ? "verified"
                  : status == RATMO_NO ? "refuted"
                                       : "undecided");
  if (status == RATMO_OK) {
    json_add_integer(&result->tree, "claims", proved[0]);
    text_printf(&words, "Verified: all %ld claims of the document are proved.", proved[0]);
    if (doc.precision) describe_box_proof(result, &words, proved[1]);
  } else {
    json_add_string(&result->tree, "reason", text_get(&ctx->message));
    text_printf(&words, "%s: %s.", status == RATMO_NO ? "Refuted" : "Undecided",
                text_get(&ctx->message));
  }
  report_paragraph(&result->report, &words);
  return status;
}

ratmo_status handle_results(const document **result, document *spare, const ratmo_document *input,
                            context *ctx) {
  long proved[2] = {0};
  bool solved = input->kind == HANDLE_SOLVED && input->doc.factors.status != FACTOR_ABSENT;
  *result = spare;
  if (input->kind == HANDLE_ANSWER)
    return FAIL(ctx, RATMO_BAD_INPUT, "this is an answer, not a document");
  if (solved && input->doc.digits >= ctx->options.digits) {
    *result = &input->doc;
    return RATMO_OK;
  }
  if (!is_rounded(input) && (solved || json_get(&input->tree, "factorization")))
    return prove(spare, proved, input, ctx);
  TRY(handle_problem(&spare->task, input, ctx));
  return solve_apart(spare, input, true, ctx);
}
