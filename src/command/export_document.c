/* The formats that give a whole document. */
#include "command/command.h"

#include "command/chosen_mechanism.h"
#include "command/options.h"
#include "command/prove.h"
#include "command/results.h"
#include "command/solve.h"
#include "report/fit.h"
#include "report/report.h"
#include "report/warnings.h"

extern const command command_synth, command_interpolate;

static void report_solved(text *out, const ratmo_document *input, const context *ctx) {
  report_request request = {option_value(ctx, "linkage"), option_value(ctx, "exact")};
  if (input->report.length > 0)
    text_put(out, text_get(&input->report));
  else
    report_document(out, &input->doc, text_get(&input->failure), &request);
}

/* A search is not run again: its design is judged as it stands. */
static ratmo_status report_saved_fit(text *out, document *saved, const ratmo_document *input,
                                     context *ctx) {
  AUTO(fit_result) R = {.doc = *saved};
  const json *node = json_get(&input->tree, "design");
  *saved = (document){0};
  if (!json_get(node, "offsets")) return FAIL(ctx, RATMO_BAD_INPUT, "the fit has no design");
  TRY(design_read(&R.plan, node, &R.doc, ctx));
  TRY(fit_verdict_find(&R.verdict, &R.doc, &R.plan, 3, ctx));
  report_fit(out, &R, &(fit_remarks){0});
  return RATMO_OK;
}

/* A saved document holds no report, so its problem is solved again for one. */
static ratmo_status report_saved(text *out, const ratmo_document *input, context *own) {
  AUTO(document) saved = {0};
  AUTO(ratmo_document) again = {0};
  AUTO(text) report = {0};
  ratmo_status status = prove_document(&saved, (long[2]){0}, input, false, own);
  if (status != RATMO_UNDECIDED) TRY(status);
  if (status == RATMO_OK && saved.fitted) return report_saved_fit(out, &saved, input, own);
  if (!results_other_linkages(input, own)) {
    const char *chosen = handle_choice(input, "linkage");
    solve_recall_listing(own, &input->tree);
    if (chosen && !option_given(own, "linkage"))
      TRY(option_set(own, option_shared("linkage"), chosen));
  }
  if (!option_given(own, "arith") && handle_is_in_doubles(input))
    option_override(own, "arith", ARITH_DOUBLE);
  status = command_run(&again, handle_has_results(input) ? &command_synth : &command_interpolate,
                       input, own);
  if (status == RATMO_BAD_INPUT || again.kind == HANDLE_READ) return status;
  report_solved(&report, &again, own);
  text_printf(out, "From solving the problem of the document again:\n\n%s", text_get(&report));
  return RATMO_OK;
}

static ratmo_status write_report(text *out, const ratmo_document *input, context *ctx) {
  if (input->kind == HANDLE_READ &&
      (json_get(&input->tree, "factorization") || json_get(&input->tree, "interpolation"))) {
    AUTO(context) own = context_branch(ctx, true);
    return context_merge(ctx, &own, report_saved(out, input, &own));
  }
  report_solved(out, input, ctx);
  return RATMO_OK;
}

static ratmo_status print_tree(text *out, const ratmo_document *input, bool indented) {
  AUTO(json) spare = {.flat = !indented};
  json_print(out, handle_tree(&spare, input), indented);
  return RATMO_OK;
}

static ratmo_status write_json(text *out, const ratmo_document *input, context *ctx) {
  (void)ctx;
  return print_tree(out, input, true);
}

static ratmo_status write_jsonl(text *out, const ratmo_document *input, context *ctx) {
  (void)ctx;
  return print_tree(out, input, false);
}

/* A document of doubles cannot be read back, so its problem is solved again. */
static ratmo_status rank_linkages(ranking *R, const ratmo_document *input, context *own) {
  if (!handle_is_in_doubles(input)) {
    AUTO(chosen_mechanism) W = {0};
    TRY(chosen_mechanism_open(&W, input, 0, own));
    ranking_find(R, &W.doc);
    return RATMO_OK;
  }
  AUTO(ratmo_document) again = {0};
  solve_recall_listing(own, &input->tree);
  option_override(own, "arith", ARITH_DOUBLE);
  ratmo_status status = command_run(&again, &command_synth, input, own);
  if (status == RATMO_OK) ranking_find(R, &again.doc);
  return status;
}

/* For programs that show linkages to people: see doc/api.md. */
static ratmo_status write_flaws(text *out, const ratmo_document *input, context *ctx) {
  AUTO(context) own = context_branch(ctx, true);
  AUTO(ranking) R = {0};
  AUTO(json) list = {.kind = JSON_ARRAY};
  TRY(context_merge(ctx, &own, rank_linkages(&R, input, &own)));
  for (const standing *S = R.at; S && S < R.at + R.length; S++) {
    AUTO(text) label = {0}, words = {0};
    json *node = json_add_object(&list, NULL);
    warning_label(&label, &S->flaws);
    warning_of_loop(&words, &S->flaws, S->index);
    if (words.length > 0) text_truncate(&words, words.length - 1);
    json_add_integer(node, "linkage", S->index);
    json_add_string(node, "flaws", text_get(&label));
    json_add_string(node, "warning", text_get(&words));
  }
  json_print(out, &list, false);
  return RATMO_OK;
}

const export_format format_report = {.name = "report", .write = write_report};
const export_format format_json = {
    .name = "json", .extensions = ".json", .write = write_json, .as_read = true};
const export_format format_jsonl = {
    .name = "jsonl", .extensions = ".jsonl", .write = write_jsonl, .as_read = true};
const export_format format_flaws = {.name = "flaws", .write = write_flaws, .unlisted = true};
